#include "tests/support/checks.hpp"
#include "tests/support/firmware_run.hpp"

BOOST_AUTO_TEST_SUITE(causes)

using test::contains;

test::firmware_run with_fault(char fault, const std::string& pins = "stb=PB2,clk=PB5,dio=PB3",
                              const std::string& more = "") {
    return {"tests/faults.elf",
            std::string{"type \""} + fault + "\"\nwait 30ms\npress S2\nwait 100ms\n" + more,
            {"--board", "led-and-key", "--pins", pins}};
}

void check_cause(char fault, const std::string& rule, const std::string& advice) {
    const test::firmware_run run = with_fault(fault);
    BOOST_TEST_INFO_SCOPE(run.printed);
    std::vector<std::string> causes;
    for (const auto& found : run.report["findings"]) {
        if (found.value("caused_by", nlohmann::json{}).is_null()) {
            causes.push_back(found["rule"]);
        }
    }
    BOOST_TEST(causes == std::vector{rule}, boost::test_tools::per_element());
    BOOST_TEST(contains(run.printed, advice));
}

BOOST_AUTO_TEST_CASE(a_correct_driver_gets_no_finding) {
    const test::firmware_run run = with_fault('-');
    BOOST_TEST(run.rules.empty(), run.printed);
    BOOST_TEST(run.report["text"] == "12345678");
    BOOST_TEST(contains(run.uart, "00 01 00 00"));
}

BOOST_AUTO_TEST_CASE(each_fault_is_one_finding) {
    check_cause('e', "early-sample", "got the previous bit");
    check_cause('l', "dio-held-low", "Make the pin an input");
    check_cause('s', "stb-per-byte", "STB");
    check_cause('h', "partial-byte", "CLK was already high");
    check_cause('i', "dio-not-driven", "an output before each write");
    check_cause('b', "dio-contention", "between the bytes");
    check_cause('0', "stb-low-at-start", "The display is dark");
}

BOOST_AUTO_TEST_CASE(every_wrong_pin_order_is_told_the_right_order) {
    std::array<std::string, 3> pins{"PB2", "PB3", "PB5"};
    do {
        const std::string given = "stb=" + pins[0] + ",clk=" + pins[1] + ",dio=" + pins[2];
        BOOST_TEST_INFO_SCOPE(given);
        const std::string right = "stb=PB2,clk=PB5,dio=PB3";
        const test::firmware_run run = with_fault('-', given);
        BOOST_TEST(run.says("--pins " + right) == (given != right), run.printed);
    } while (std::next_permutation(pins.begin(), pins.end()));
}

BOOST_AUTO_TEST_CASE(a_two_wire_driver_is_recognised_by_its_traffic) {
    BOOST_TEST(contains(with_fault('2').printed, "TM1637"));
    BOOST_TEST(contains(with_fault('3').printed, "TM1637"));
}

BOOST_AUTO_TEST_CASE(a_driver_that_sets_up_once_is_dark_after_a_power_cycle) {
    const auto run = with_fault('-', "stb=PB2,clk=PB5,dio=PB3", "power cycle\nwait 100ms");
    BOOST_TEST(contains(run.report["why_dark"].get<std::string>(), "power cycle"));
}

BOOST_AUTO_TEST_CASE(the_second_module_is_dark_without_display_on) {
    const test::firmware_run run{
        "tests/faults.elf",
        "type \"m\"\nwait 100ms",
        {"--board", "led-and-key", "--pins", "stb=PB2+PB1,clk=PB5,dio=PB3"}};
    BOOST_TEST(run.rules == std::vector<std::string>{"display-never-on"},
               boost::test_tools::per_element());
    BOOST_TEST(contains(run.report["text"].get<std::string>(), "12345678"));
}

BOOST_AUTO_TEST_CASE(keys_are_not_on_din_if_dout_has_a_pin_of_its_own) {
    const auto read_on_din = [](const std::string& data_pins) {
        return test::firmware_run{"tests/faults.elf",
                                  "type \"-\"\npress K2/KS1\nwait 100ms",
                                  {"--chip", "pt6961", "--pins", "stb=PB2,clk=PB5," + data_pins}}
            .uart;
    };
    BOOST_TEST(contains(read_on_din("din=PB3"), "02 00 00 00"));
    const std::string apart = read_on_din("din=PB3,dout=PB4");
    BOOST_TEST((!apart.empty() && apart.find("02") == std::string::npos), apart);
}

BOOST_AUTO_TEST_SUITE_END()
