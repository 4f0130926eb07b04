// Tests the JSON, JUnit and text writers on hand-built records, including names with special
// characters.

#include "harness/reports/json_report.hpp"
#include "harness/reports/junit_report.hpp"
#include "harness/reports/text_reports.hpp"
#include "tests/support/checks.hpp"

#include <boost/property_tree/xml_parser.hpp>
#include <nlohmann/json.hpp>

#include <sstream>

namespace {

using namespace std::chrono_literals;

const std::string hostile = "</script>&\"]]>\x01\xFF";
const std::string hostile_in_xml = "</script>&\"]]>\uFFFD\uFFFD";

tm16sim::run_record troubled_run() {
    tm16sim::run_record run;
    run.input = run.board.name = run.uart = hostile;
    run.scenario = "tests/a&b.scenario";
    run.chip = "tm1638";
    run.state.emplace();
    run.picture.indicators.push_back({hostile, true, 0.1F});
    run.findings.push_back(
        {tm16xx::rule::partial_byte, tm16xx::severity::warning, 2, 1us, hostile});
    run.expectations.push_back({3, "expect display on", 1ms, true, "on", "on"});
    run.expectations.push_back({7, hostile, 2ms, false, "on", "off"});
    return run;
}

boost::property_tree::ptree junit_suite(const tm16sim::run_record& run, tm16sim::fail_level level) {
    std::stringstream xml;
    write_junit(xml, run, level);
    boost::property_tree::ptree tree;
    read_xml(xml, tree);
    return tree.get_child("testsuites.testsuite");
}

} // namespace

BOOST_AUTO_TEST_SUITE(writers)

BOOST_AUTO_TEST_CASE(json_takes_any_bytes) {
    std::stringstream text;
    write_json(text, troubled_run());
    const auto report = nlohmann::json::parse(text);
    const std::string repaired = "</script>&\"]]>\x01\uFFFD";
    BOOST_TEST(report["uart"] == repaired);
    BOOST_TEST(report["leds"][repaired] == true);
    BOOST_TEST(report["state"]["ram"].size() == 16U);
    BOOST_TEST(report["findings"][0] == nlohmann::json({{"rule", "partial-byte"},
                                                        {"where", nlohmann::json::array()},
                                                        {"severity", "warning"},
                                                        {"count", 2},
                                                        {"first_ns", 1000},
                                                        {"message", repaired}}));
}

BOOST_AUTO_TEST_CASE(junit_keeps_hostile_names_as_text) {
    const auto suite = junit_suite(troubled_run(), tm16xx::severity::error);
    BOOST_TEST(suite.get<std::string>("<xmlattr>.name") == "a&b");
    BOOST_TEST(suite.get<std::string>("system-out") == hostile_in_xml);
    BOOST_TEST(suite.get_child("properties").back().second.get<std::string>("<xmlattr>.value") ==
               hostile_in_xml);
    const auto failed = std::find_if(suite.begin(), suite.end(), [](const auto& child) {
        return child.second.count("failure") > 0;
    });
    BOOST_REQUIRE(failed != suite.end());
    BOOST_TEST(failed->second.get<std::string>("<xmlattr>.name") == "line 7: " + hostile_in_xml);
    BOOST_TEST(test::contains(failed->second.get<std::string>("failure"), "failed at 2 ms"));
}

BOOST_AUTO_TEST_CASE(junit_counts_what_fails_the_run) {
    tm16sim::run_record run = troubled_run();
    BOOST_TEST(junit_suite(run, std::nullopt).get<int>("<xmlattr>.tests") == 4);
    BOOST_TEST(junit_suite(run, tm16xx::severity::error).get<int>("<xmlattr>.failures") == 1);
    BOOST_TEST(junit_suite(run, tm16xx::severity::warning).get<int>("<xmlattr>.failures") == 2);
    BOOST_TEST(junit_suite(run, std::nullopt).get<int>("<xmlattr>.errors") == 0);
    run.crash = "illegal instruction";
    BOOST_TEST(junit_suite(run, std::nullopt).get<int>("<xmlattr>.errors") == 1);
}

BOOST_AUTO_TEST_CASE(a_frame_is_one_line) {
    const tm16xx::frame frame{1us, 52us, {0x42}, {1, 0, 16, 0, 0}, "read keys"};
    std::ostringstream json;
    tm16sim::write_json_line(json, frame);
    BOOST_TEST(json.str() == R"({"start_ns": 1000, "end_ns": 52000, "written": [66], )"
                             R"("read": [1, 0, 16, 0, 0], "meaning": "read keys"})"
                             "\n");
    std::ostringstream log;
    tm16sim::write_log_line(log, frame);
    BOOST_TEST(log.str() == "     0.001 ms  42 -> 01 00 10 00 00  read keys\n");
}

BOOST_AUTO_TEST_CASE(the_timing_summary_shows_the_margin) {
    tm16sim::run_record run;
    run.margins = {{tm16xx::rule::clk_pulse_width, 400ns, 375ns, 2ms},
                   {tm16xx::rule::read_wait, 1us, std::nullopt, {}}};
    std::ostringstream table;
    write_timing_summary(table, run);
    BOOST_TEST(table.str() == "limit               minimum    shortest       margin  at\n"
                              "clk-pulse-width      400 ns      375 ns       -25 ns  2 ms\n"
                              "read-wait              1 µs           -            -  not seen\n");
}

BOOST_AUTO_TEST_SUITE_END()
