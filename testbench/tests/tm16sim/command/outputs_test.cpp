// Tests the output files of tm16sim, partly by reading them back with GTKWave's and sigrok's tools.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

#include <sstream>

BOOST_AUTO_TEST_SUITE(outputs)

using nlohmann::json;
using test::contains;
using test::scripted;
using test::show_12;

BOOST_AUTO_TEST_CASE(the_report_has_the_state_and_the_texts) {
    const json report = scripted{"wait 40ms\n" + show_12 + "send 8B", {"--time", "200ms"}}.report;
    const json expected = json::parse(R"({
        "format": 1, "chip": "tm1628", "time_ns": 200000000, "text": "12     ", "frame_count": 4,
        "state": {"ram": [6, 0, 91, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], "grids": 7,
                  "display_on": true, "duty_sixteenths": 10},
        "uart": "", "findings": []})");
    for (const auto& [name, value] : expected.items()) {
        BOOST_TEST(report[name] == value);
    }
    BOOST_TEST_REQUIRE(report["texts"].size() == 2U);
    BOOST_TEST(report["texts"][1]["text"] == "12     ");
    BOOST_TEST(report["texts"][1]["time_ns"].get<int>() / 1'000'000 == 40);
}

BOOST_AUTO_TEST_CASE(standard_output_carries_one_output_and_nothing_else) {
    const scripted run{"press K1/KS1\nwait 30ms\nsend 48\nread 2", {"--frames", "-", "--timing"}};
    BOOST_TEST(run.status == 1);
    BOOST_TEST(contains(run.err, "test-mode"));
    std::istringstream lines{run.out};
    std::vector<json> frames;
    for (std::string line; std::getline(lines, line);) {
        frames.push_back(json::parse(line));
    }
    BOOST_TEST_REQUIRE(frames.size() == 2U);
    BOOST_TEST(frames[1]["written"] == json({0x42}));
    BOOST_TEST(frames[1]["read"] == json({1, 0}));
    BOOST_TEST(frames[1]["meaning"] == "read keys");
}

BOOST_AUTO_TEST_CASE(a_failed_run_writes_every_output_whole) {
    const test::scratch_dir dir;
    const scripted run{show_12 + "wait 10ms\nexpect text \"<&>\"",
                       {"--vcd", dir / "a.vcd", "--svg", dir / "svg", "--html", dir / "html",
                        "--junit", dir / "xml", "--log", dir / "log"}};
    BOOST_TEST(run.status == 1);
    for (const auto& [file, part] : {std::pair{"a.vcd", "$enddefinitions"},
                                     {"a.gtkw", "a.vcd"},
                                     {"svg", "</svg>"},
                                     {"html", "</html>"},
                                     {"xml", "failures=\"1\""},
                                     {"log", "8F  "}}) {
        BOOST_TEST(contains(test::read_file(dir / file), part));
    }
}

BOOST_AUTO_TEST_CASE(ctrl_c_leaves_a_whole_vcd_and_report) {
    const test::scratch_dir dir;
    const std::string scenario = dir.write("s", show_12 + "wait 24h\nexpect text \"12\"");
    // The signal is sent once the VCD has begun to come out of the pipe.
    const auto run = test::run({"sh", "-c", R"(
        cd "$1" && mkfifo pipe || exit 9
        "$0" script "$2" --vcd pipe --json report &
        { dd bs=1 count=1 2>/dev/null; kill -INT $!; cat; } < pipe > vcd
        wait $!)",
                                test::tm16sim_path, dir / "", scenario});
    BOOST_TEST(run.status == 1); // The expectation was not reached.
    BOOST_TEST(contains(run.err, "interrupted at "));
    const json report = json::parse(test::read_file(dir / "report"));
    BOOST_TEST(report["interrupted"] == true);
    BOOST_TEST(report["text"] == "12     ");
    const std::string vcd = test::read_file(dir / "vcd");
    BOOST_TEST(vcd.back() == '\n');
    BOOST_TEST(std::stoll(vcd.substr(vcd.rfind("\n#") + 2)) == report["time_ns"].get<long long>());
}

BOOST_AUTO_TEST_CASE(gtkwave_reads_the_vcd) {
    const test::scratch_dir dir;
    const scripted run{show_12 + "wait 10ms", {"--vcd", dir / "a.vcd"}};
    BOOST_TEST(test::run_or_skip({"vcd2fst", dir / "a.vcd", dir / "a.fst"}).status == 0);
    const std::string back = test::run_or_skip({"fst2vcd", dir / "a.fst"}).out;
    for (const char* part : {" STB ", " GRID7 ", " SEG14 ", " K2 ", "1ns"}) {
        BOOST_TEST(contains(back, part));
    }
    BOOST_TEST(contains(back, "\n#" + run.report["time_ns"].dump()));
}

BOOST_AUTO_TEST_CASE(sigrok_decodes_the_pins_to_the_bytes_that_were_sent) {
    const test::scratch_dir dir;
    const scripted run{"send 40\nsend C0 06 A5\nsend 8F\nwait 10us",
                       {"--vcd", dir / "a.vcd", "--vcd-signals", "pins"}};
    const auto decoded =
        test::run_or_skip({"sigrok-cli", "-I", "vcd", "-i", dir / "a.vcd", "-P",
                           "spi:clk=CLK:mosi=DIO:cs=STB:bitorder=lsb-first:cpol=1:cpha=1", "-A",
                           "spi=mosi-transfer"});
    BOOST_TEST(decoded.out == "spi-1: 40\nspi-1: C0 06 A5\nspi-1: 8F\n");
}

BOOST_AUTO_TEST_SUITE_END()
