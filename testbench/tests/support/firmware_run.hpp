#pragma once

#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

namespace test {

/// Runs firmware from this build under `tm16sim run` with a scenario, and holds the report.
struct firmware_run {
    firmware_run(const std::string& file, const std::string& scenario,
                 std::vector<std::string> options = {}) {
        const scratch_dir dir;
        options.insert(options.begin(), {"run", firmware(file), "--json", "-", "--scenario",
                                         dir.write("a.scenario", scenario)});
        const outcome result = tm16sim(options);
        BOOST_TEST_REQUIRE(result.status < 2, result.err);
        status = result.status;
        printed = result.err;
        report = nlohmann::json::parse(result.out);
        uart = report["uart"];
        for (const auto& finding : report["findings"]) {
            rules.push_back(finding["rule"]);
        }
    }

    bool says(const std::string& words) const { return printed.find(words) != std::string::npos; }

    /// Returns the time at which an expectation was met, in nanoseconds.
    double time_of(std::size_t expectation) const {
        return report["expectations"].at(expectation).at("time_ns");
    }

    int status = 0;
    std::string printed;
    nlohmann::json report;
    std::string uart;
    std::vector<std::string> rules;
};

} // namespace test
