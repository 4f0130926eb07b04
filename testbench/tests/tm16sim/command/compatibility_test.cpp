// Checks that the input files of earlier releases still give the same results. The folder released/
// holds the scenario and board files of each release, and released/results.jsonl holds the results
// that the release gave for them. Never edit those files.

#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <fstream>

BOOST_AUTO_TEST_SUITE(released_files)

void check_runs(const std::string& command) {
    std::filesystem::current_path(TM16XX_SOURCE_DIR "/testbench/tests/tm16sim/command/released");
    std::ifstream results{"results.jsonl"};
    int runs = 0;
    for (std::string line; std::getline(results, line);) {
        const auto then = nlohmann::json::parse(line);
        std::vector<std::string> arguments = then["arguments"];
        if (arguments[0] != command) {
            continue;
        }
        BOOST_TEST_INFO_SCOPE(then["arguments"]);
        arguments[1] = command == "run" ? test::firmware(arguments[1]) : arguments[1];
        arguments.insert(arguments.end(), {"--json", "-"});
        const test::outcome today = test::tm16sim(arguments);
        BOOST_TEST_REQUIRE(today.status == then["status"], today.err);
        const auto report = nlohmann::json::parse(today.out);
        BOOST_TEST(report["expectations"].size() == then["expectations"]);
        const auto fields = then.value("report", nlohmann::json::object());
        for (const auto& [field, value] : fields.items()) {
            BOOST_TEST((report[field] == value),
                       field << ": " << report[field] << " was " << value);
        }
        ++runs;
    }
    BOOST_TEST(runs > 0);
}

BOOST_AUTO_TEST_CASE(give_the_same_result) {
    check_runs("script");
}

BOOST_AUTO_TEST_CASE(give_the_same_result_beside_firmware) {
    check_runs("run");
}

BOOST_AUTO_TEST_SUITE_END()
