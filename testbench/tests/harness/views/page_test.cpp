// Opens the --html report in Chromium, and operates it with the script page_visitor.js.

#include "tests/harness/views/pictures.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

using test::contains;

namespace {

constexpr std::string_view awkward_board = R"(
[display]
segments = ["SEG1", "SEG2", "SEG3", "SEG4", "SEG5", "SEG6", "SEG7", "SEG8"]
digits = ["GRID1", "GRID2"]
[leds]
"</script><b>&amp; {{report}}" = ["SEG1", "GRID3"]
[keys]
"</script>&<!--" = ["K1", "KS1"]
)";

const std::string shows_12 = R"(
send 40
send C0 06 00 5B 00 00 00 00 00 00 00 00 00 00 00
send 8F
wait 100ms
)";

// Shows "34" while a key is held, sends one transaction with too fast a clock, and shows "56".
const std::string goes_wrong = R"(
press "</script>&<!--"
send C0 4F 00 66
wait 100ms
release "</script>&<!--"
clock 600ns
send 8E
clock 1us
wait 100ms
send C0 6D 00 7D
wait 100ms
)";

std::string make_page(const test::scratch_dir& dir, const std::string& scenario) {
    const test::outcome result =
        test::tm16sim({"script", dir.write("a&<b>.scenario", scenario), "--board",
                       dir.write("board.toml", awkward_board), "--html", dir / "page.html"});
    BOOST_TEST_REQUIRE(result.status == 1, result.err);
    return test::read_file(dir / "page.html");
}

/// Returns what page_visitor.js logged. Any other message on the browser's console fails the test.
std::string visit(const test::scratch_dir& dir, std::string page) {
    const std::string visitor =
        test::read_file(TM16XX_SOURCE_DIR "/testbench/tests/harness/views/page_visitor.js");
    page.insert(page.rfind("</body>"), "<script>" + visitor + "</script>");
    std::vector<std::string> command = test::chromium_command(dir);
    command.insert(command.end(), {"--enable-logging=stderr", "--dump-dom",
                                   "file://" + dir.write("visited.html", page)});

    std::istringstream log{test::run_or_skip(command).err};
    std::string seen;
    for (std::string line; std::getline(log, line);) {
        if (contains(line, ":CONSOLE")) {
            BOOST_TEST_REQUIRE(contains(line, "\"saw "), line);
            const std::size_t start = line.find("\"saw ") + 5;
            seen += line.substr(start, line.rfind(";\"") - start) + '\n';
        }
    }
    return seen;
}

} // namespace

BOOST_AUTO_TEST_SUITE(page)

BOOST_AUTO_TEST_CASE(a_visitor_moves_the_slider_and_clicks_a_finding) {
    const test::scratch_dir dir;
    BOOST_TEST(visit(dir, make_page(dir, shows_12 + goes_wrong)) ==
               "at first: 6d 7d\n"
               "at 0 ms: 0 0 \"  \" \n"
               "at 50 ms: 6 5b \"12\" \n"
               "at 150 ms: 4f 66 \"34\" pressed: </script>&<!--\n"
               "finding: error: clk-pulse-width 4f 66\n"
               "slider in ms: 200\n"
               "wires: STB|CLK|DIO|SEG1\n"
               "short pulses: true\n"
               "frame: 8E\n"
               "filtered: C0 4F 00 66 true\n"
               "verdict: 2 errors\n"
               "indicators: </script><b>&amp; {{report}}\n"
               "keys: </script>&<!--|</script>&<!--\n"
               "left out: \n"
               "playing: Pause\n"
               "paused: Play\n");
}

BOOST_AUTO_TEST_CASE(a_long_run_keeps_its_finding_and_says_what_is_left_out) {
    const test::scratch_dir dir;
    const std::string filler = "repeat 12000\nsend 8F\nend\n";
    const std::string seen = visit(dir, make_page(dir, shows_12 + filler + goes_wrong + filler));
    BOOST_TEST_CONTEXT(seen) {
        BOOST_TEST(contains(seen, "finding: error: clk-pulse-width 4f 66\n"));
        BOOST_TEST(contains(seen, "short pulses: true\nframe: 8E\n"));
        // The run has 24,006 transactions. The page keeps the first 10,000, the last 64, and 64 on
        // either side of the finding.
        BOOST_TEST(contains(seen, "left out: 13,814 transactions."));
        BOOST_TEST(contains(seen, " edges of the waveform."));
    }
}

BOOST_AUTO_TEST_SUITE_END()
