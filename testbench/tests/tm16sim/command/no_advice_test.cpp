// Runs every correct input in the project, and checks that the diagnosis gives no false advice. A
// note is accepted only if it is on a list of notes that merely state a fact. A new kind of note
// therefore fails this test until someone has reviewed it.

#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

BOOST_AUTO_TEST_SUITE(correct_input_gets_no_advice)

namespace fs = std::filesystem;
using words = std::vector<std::string>;

const fs::path source_dir = TM16XX_SOURCE_DIR;

void check_no_advice(words arguments) {
    BOOST_TEST_INFO_SCOPE(nlohmann::json(arguments));
    arguments.insert(arguments.end(), {"--json", "-"});
    const test::outcome run = test::tm16sim(arguments);
    BOOST_TEST_REQUIRE(run.status < 2, run.err);
    const auto report = nlohmann::json::parse(run.out);
    const words facts{"channels ", "the capture starts inside a transaction",
                      "the input lists bytes", "no chip answers "};
    for (const std::string note : report.at("notes")) {
        BOOST_TEST(std::any_of(facts.begin(), facts.end(),
                               [&](const std::string& fact) { return note.rfind(fact, 0) == 0; }),
                   note);
    }
    BOOST_TEST(report.at("why_no_keys").is_null(), report.at("why_no_keys"));
}

std::vector<fs::path> files_in(const fs::path& folder, const std::set<std::string>& extensions) {
    std::vector<fs::path> found;
    for (const auto& entry : fs::recursive_directory_iterator{folder}) {
        if (extensions.count(entry.path().extension()) != 0) {
            found.push_back(entry.path());
        }
    }
    BOOST_TEST_REQUIRE(!found.empty(), folder);
    return found;
}

/// Adds --chip to `arguments` if the file is named after a chip.
words with_chip_of(const fs::path& file, words arguments) {
    if (const std::string name = file.stem(); name.rfind("tm16", 0) == 0 || name == "tc8168") {
        arguments.insert(arguments.end(), {"--chip", name});
    }
    return arguments;
}

BOOST_AUTO_TEST_CASE(scenarios_and_traces) {
    for (const char* folder : {"traces", "testbench/examples/scenarios"}) {
        for (const fs::path& file : files_in(source_dir / folder, {".scenario", ".vcd"})) {
            const bool is_capture = file.extension() == ".vcd";
            check_no_advice(with_chip_of(file, {is_capture ? "replay" : "script", file}));
        }
    }
}

BOOST_AUTO_TEST_CASE(released_files) {
    fs::current_path(source_dir / "testbench/tests/tm16sim/command/released");
    std::ifstream results{"results.jsonl"};
    int runs = 0;
    for (std::string line; std::getline(results, line);) {
        const auto then = nlohmann::json::parse(line);
        if (then.at("arguments").at(0) == "script" && then.at("status") == 0) {
            check_no_advice(then.at("arguments"));
            ++runs;
        }
    }
    BOOST_TEST(runs > 0);
}

BOOST_AUTO_TEST_CASE(example_firmware) {
    const std::multimap<std::string, words> runs{
        {"alarm", {"kitchen_timer.elf"}},
        {"kitchen_timer", {"kitchen_timer.elf"}},
        {"kitchen_timer", {"kitchen_timer_gpio.elf"}},
        {"marquee", {"marquee.elf", "--board", "tc8168-32"}},
        {"counter", {"counter.elf"}},
        {"counter", {"counter.hex"}},
        {"stopwatch", {"stopwatch.elf", "--mcu", "stm32f103c8", "--board", "led-and-key"}}};
    for (const fs::path& file :
         files_in(source_dir / "testbench/examples/firmware", {".scenario"})) {
        const auto [first, last] = runs.equal_range(file.stem());
        BOOST_TEST((first != last), file << " needs a row in this test");
        for (auto run = first; run != last; ++run) {
            words arguments = run->second;
            arguments.front() = test::firmware(arguments.front());
            arguments.insert(arguments.begin(), "run");
            check_no_advice(arguments);
            arguments.insert(arguments.end(), {"--scenario", file});
            check_no_advice(arguments);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_sound_drivers_among_the_test_firmware) {
    const test::scratch_dir dir;
    const auto check = [&](const std::string& name, const std::string& letter, words options) {
        const std::string steps = "press S1\nwait 20ms\ntype \"" + letter + "\"\nwait 60ms";
        options.insert(options.begin(), {"run", test::firmware("tests/" + name + ".elf"), "--board",
                                         "led-and-key", "--scenario", dir.write("s", steps)});
        check_no_advice(options);
    };
    for (const auto& [name, letter] :
         {std::pair{"faults", "-"}, {"habits", "l"}, {"habits", "a"}}) {
        check(name, letter, {"--pins", "stb=PB2,clk=PB5,dio=PB3"});
    }
    for (const auto& [name, mcu] : {std::pair{"spi_F0", "stm32f030c8"},
                                    {"spi_F1", "stm32f103c8"},
                                    {"spi_F4", "stm32f407vg"}}) {
        check(name, "f", {"--mcu", mcu, "--pins", "miso=PA6"});
        check(name, "t", {"--mcu", mcu});
        check(name, "d", {"--mcu", mcu});
    }
}

BOOST_AUTO_TEST_CASE(real_captures) {
    for (const fs::path& file : files_in(test::real_data("captures"), {".sr"})) {
        check_no_advice({"replay", file, "--board", "lx790"});
    }
    for (const fs::path& file : files_in(test::real_data("drivers"), {".vcd", ".bytes"})) {
        const bool is_tm1628 = file.stem() == "maxint" || file.stem() == "saper2";
        check_no_advice({"replay", file, "--chip", is_tm1628 ? "tm1628" : "tm1638"});
    }
}

BOOST_AUTO_TEST_SUITE_END()
