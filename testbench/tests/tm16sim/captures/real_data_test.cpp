#include "tests/tm16sim/captures/replay.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace {

const std::vector<std::string> mower_options{"--board", "lx790"};

void check_mower(const std::string& file, int frames, const std::vector<std::string>& texts,
                 int duty) {
    const test::replay run{test::real_data("captures/" + file), mower_options};
    std::vector<std::string> shown;
    for (const auto& entry : run.report["texts"]) {
        if (entry["text"] != "    ") {
            shown.push_back(entry["text"]);
        }
    }
    BOOST_TEST(shown == texts, boost::test_tools::per_element());
    BOOST_TEST(run.report["frame_count"] == frames);
    BOOST_TEST(run.report["state"]["duty_sixteenths"] == duty);
    const std::vector ram{0x66, 0, 0x60, 0, 0x64, 0, 0x26, 0, 0x26, 0, 0x26, 0, 0x0F, 0};
    BOOST_TEST(run.report["state"]["ram"] == nlohmann::json(ram));
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
}

void check_driver(const std::string& name, const std::string& chip,
                  const std::set<std::string>& errors = {}) {
    const test::replay run{test::real_data("drivers/" + name + ".vcd"), {"--chip", chip}};
    const std::string text = run.report["text"];
    BOOST_TEST(text.substr(0, text.find_last_not_of(' ') + 1) == "1234");
    BOOST_TEST(run.rules("error") == errors, boost::test_tools::per_element());
    BOOST_TEST(run.status == (errors.empty() ? 0 : 1));

    // The reference was decoded from a bus without a chip, so all of its key bytes are FF.
    std::string decoded;
    for (const auto& frame : run.frames) {
        std::vector<unsigned> bytes = frame["written"];
        bytes.insert(bytes.end(), frame["read"].size(), 0xFF);
        decoded += fmt::format("{:02X}\n", fmt::join(bytes, " "));
    }
    BOOST_TEST(decoded == test::read_file(test::real_data("drivers/" + name + ".bytes")));
}

} // namespace

BOOST_AUTO_TEST_SUITE(real_data)

BOOST_AUTO_TEST_CASE(mower_ending_inside_a_transaction) {
    check_mower("e6.sr", 357, {"-E6-"}, 1);
}

BOOST_AUTO_TEST_CASE(mower_starting_inside_a_transaction) {
    check_mower("e6_highlight.sr", 356, {"-E6-"}, 13);
}

BOOST_AUTO_TEST_CASE(mower_changing_its_text) {
    check_mower("e6_e1_highlight.sr", 288, {"-E6-", "-E1-", "-E6-"}, 13);
}

BOOST_AUTO_TEST_CASE(mower_as_sigrok_exports_it) {
    const std::string session = test::real_data("captures/e6_e1_highlight.sr");
    const test::replay expected{session, mower_options};
    const test::scratch_dir dir;
    for (const char* format : {"vcd", "csv", "csv:time=true:dedup=true:label=channel"}) {
        const auto exported =
            test::run({"sigrok-cli", "-i", session, "-C", "D0,D1,D2,D3", "-O", format});
        BOOST_TEST_REQUIRE(exported.status == 0, exported.err);
        const test::replay run{dir.write("export", exported.out), mower_options};
        BOOST_TEST((run.frames == expected.frames), format);
        BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
    }
}

BOOST_AUTO_TEST_CASE(drivers_with_legal_timing) {
    for (const auto& [name, chip] :
         {std::pair{"maxint", "tm1628"}, std::pair{"saper2", "tm1628"},
          std::pair{"tm1638plus", "tm1638"}, std::pair{"nerdralph", "tm1638"}}) {
        BOOST_TEST_CONTEXT(name) {
            check_driver(name, chip);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_driver_that_is_too_fast) {
    check_driver("int2str", "tm1638",
                 {"clk-pulse-width", "clk-frequency", "stb-pulse-width", "clk-to-stb"});
}

BOOST_AUTO_TEST_SUITE_END()
