// Tests the --html report's waveform, its list of transactions and its UART output in Chromium.

#include "tests/support/browser.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/scripted.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <utility>

namespace {

/// Runs tm16sim with --html, and opens the report in a browser.
struct open_report {
    explicit open_report(std::vector<std::string> arguments) : page{address_of(arguments)} {
        BOOST_TEST_REQUIRE(page.comes_to_show("#span", "across"));
    }

    std::string address_of(std::vector<std::string>& arguments) const {
        if (arguments[0] == "script") {
            arguments[1] = dir.write("test.scenario", arguments[1]);
        }
        arguments.insert(arguments.end(), {"--html", dir / "page.html", "--vcd", dir / "run.vcd"});
        const test::outcome result = test::tm16sim(arguments);
        BOOST_TEST_REQUIRE(result.status < 2, result.err);
        return "file://" + dir / "page.html";
    }

    std::string texts_of(const std::string& selector) {
        return page.evaluate("[...document.querySelectorAll('" + selector +
                             "')].map((node) => node.textContent).join(' ')");
    }

    test::scratch_dir dir;
    test::browser page;
};

/// Returns the levels of the named wires after each change. The map's key is the time in
/// nanoseconds.
std::map<double, std::string> levels_in(const std::string& vcd,
                                        const std::vector<std::string>& names) {
    std::map<std::string, std::size_t> places;
    std::map<double, std::string> changes;
    std::string levels(names.size(), '0');
    std::istringstream lines{vcd};
    double time = 0;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words{line};
        std::array<std::string, 5> word;
        words >> word[0] >> word[1] >> word[2] >> word[3] >> word[4];
        if (const auto name = std::find(names.begin(), names.end(), word[4]); name != names.end()) {
            places[word[3]] = static_cast<std::size_t>(name - names.begin());
        } else if (line[0] == '#') {
            time = std::stod(line.substr(1));
        } else if (!line.empty() && places.count(line.substr(1)) != 0) {
            levels[places[line.substr(1)]] = line[0];
            changes[time] = levels;
        }
    }
    return changes;
}

} // namespace

BOOST_AUTO_TEST_SUITE(waveform)

/// Compares the first 38 ms of the SEG and GRID lanes with the run's VCD.
void check_scan(open_report& report, std::size_t pins) {
    const std::string scan = "JSON.parse(byId('report').textContent).scan";
    const std::vector<std::string> names = nlohmann::json::parse(report.page.evaluate(
        "JSON.stringify([..." + scan + ".segments, ..." + scan + ".grids].map(({name}) => name))"));
    BOOST_TEST(names.size() == pins);
    std::map<double, std::string> drawn;
    for (const auto& sample : nlohmann::json::parse(
             report.page.evaluate("JSON.stringify(scanSamples(" + scan + ", 0, 0, 38e6))"))) {
        drawn[sample["time"]] = sample["levels"];
    }

    const auto traced = levels_in(test::read_file(report.dir / "run.vcd"), names);
    BOOST_TEST_REQUIRE(traced.size() > 50U);
    const auto just_after = [](const auto& changes, double time) {
        return std::prev(changes.upper_bound(time + 2))->second;
    };
    for (const auto* changes : {&traced, &std::as_const(drawn)}) {
        for (auto at = changes->begin(); at != changes->lower_bound(37.9e6); ++at) {
            BOOST_TEST(just_after(drawn, at->first) == just_after(traced, at->first),
                       "at " << at->first << " ns: " << just_after(drawn, at->first) << " is not "
                             << just_after(traced, at->first));
        }
    }
}

BOOST_AUTO_TEST_CASE(seg_and_grid_are_those_of_the_vcd) {
    open_report report{
        {"script",
         "send 40\nsend C0 06 02 5B 00 4F 00 66 20 00 00 11\nsend 8F\nwait 11ms\n"
         "send C0 3F 01 7D\nsend 89\nwait 10ms\nsend 00\nwait 1ms\nsend 8C\nwait 9ms\n"
         "send 80\nwait 7ms",
         "--oscillator", "380kHz"}};
    check_scan(report, 13 + 7);
}

BOOST_AUTO_TEST_CASE(two_wire_chips_have_their_bytes_and_their_own_scan) {
    open_report common_anode{
        {"script", "send 40\nsend C0 06 DB 4F\nsend 8A\nwait 38ms\nread", "--chip", "tm1637"}};
    check_scan(common_anode, 8 + 6);
    BOOST_TEST(common_anode.texts_of("#waveform .byte-text") == "42 FF");
    BOOST_TEST(common_anode.texts_of("#waveform .name").substr(0, 12) == "CLK DIO SEG1");

    open_report no_key_slot{
        {"script", "send 68 06\nsend 48 31\nwait 38ms\nsend 6E A3", "--chip", "tm1650"}};
    check_scan(no_key_slot, 8 + 4);
    BOOST_TEST(no_key_slot.texts_of("#waveform .byte-text") == "6E A3");
}

BOOST_AUTO_TEST_CASE(bytes_are_labelled_the_wheel_zooms_and_long_transactions_wrap) {
    std::string bytes = "C0";
    for (int n = 10; n < 70; ++n) {
        bytes += ' ' + std::to_string(n);
    }
    open_report report{{"script", "send " + bytes + "\nsend 8F\npress K1/KS2\nwait 20ms\nread 2"}};
    BOOST_TEST(report.texts_of("#waveform .byte-text") == "42 08 00");
    report.page.turn_wheel("#waveform", -600);
    BOOST_TEST(test::eventually([&] { return report.texts_of("#waveform .byte-text") == "08"; }));
    report.page.click("One scan");
    BOOST_TEST(report.page.comes_to_show("#span", " ms across"));

    report.page.use_phone();
    BOOST_TEST(report.page.evaluate("document.querySelector('#frames code').innerText") == bytes);
    BOOST_TEST(test::eventually([&] {
        return report.page.evaluate(
                   "innerWidth < 400 && [document.documentElement, ...document.querySelectorAll("
                   "'#frames, #frames *')].every((box) => box.scrollWidth <= box.clientWidth)") ==
               "true";
    }));

    // This returns the text that a terminal would show, with the colour in front of each coloured
    // part.
    const auto uart = [&](const std::string& text) {
        return report.page.evaluate("uartNodes(" + nlohmann::json(text).dump() +
                                    ").map((run) => run.style.color + run.innerHTML).join('|')");
    };
    BOOST_TEST(uart("10 %\r100 %\r\nab\bc\n") == "100 %\nac");
    BOOST_TEST(uart("ab\x1b[s12\x1b[uX") == "abX2");
    BOOST_TEST(uart("\x1b[38:2::255:0:0mr") == "rgb(255, 0, 0)r");
    BOOST_TEST(uart("long line\rshort\x1b[K") == "short");
    BOOST_TEST(uart("\x1b[38;5;196m<i>\x1b[m.\x1b]0;title\a\x1b[?25l\x1b[3") ==
               "rgb(255, 0, 0)&lt;i&gt;|.");
    BOOST_TEST(uart("a\nb\x1b[H\x1b[1;31mc") == "rgb(255, 123, 114)c|\nb");
}

BOOST_AUTO_TEST_CASE(each_module_has_its_own_stb) {
    open_report report{
        {"run", test::firmware("counter.hex"), "--pins", "stb=6+7,clk=9,dio=8", "--time", "100ms"}};
    BOOST_TEST(test::contains(report.texts_of("#waveform .name"), "STB1 STB2 CLK DIO SEG1"));
    BOOST_TEST(!report.texts_of("#waveform .byte-text").empty());
    BOOST_TEST(test::contains(report.texts_of("#outputs option"), "of module 2"));
    BOOST_TEST(report.texts_of("#panel svg > text") == "module 1 module 2");
}

BOOST_AUTO_TEST_SUITE_END()
