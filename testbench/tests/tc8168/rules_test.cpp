// Tests the rules that are specific to the TC8168.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>

namespace test {
namespace {

const tm16xx::finding& only_finding(tm16xx::device& panel, std::string_view rule) {
    BOOST_REQUIRE_EQUAL(panel.findings().size(), 1U);
    BOOST_TEST(to_string(panel.findings()[0].rule) == rule);
    BOOST_TEST(to_string(panel.findings()[0].severity) == "warning");
    return panel.findings()[0];
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(rules, panel_bench)

BOOST_AUTO_TEST_CASE(shifting_through_an_open_latch_is_ghosting) {
    enable(true);
    for (unsigned round = 0; round < 10; ++round) {
        for (const std::uint32_t bits : digits("1111")) {
            shift(bits);
            pass(1ms);
        }
    }
    // The first bit that is 1 is the eighth bit of the word.
    BOOST_TEST((only_finding(panel, "ghosting").first == 16us));
    const tm16xx::picture seen = panel.picture();
    BOOST_TEST(seen.text == "1111    ");
    BOOST_TEST(seen.digits[0].brightness[0] > 0);
}

BOOST_AUTO_TEST_CASE(a_latch_that_is_open_between_words_is_no_ghosting) {
    for (const std::uint32_t bits : digits("1234")) {
        enable(false);
        shift(bits);
        enable(true);
        pass(1ms);
    }
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(en_rising_with_the_last_clock_is_no_ghosting) {
    shift(word(0, 0x06) >> 1U, 17);
    clk = false;
    data = false;
    pass(1us);
    clk = true;
    en = true;
    pass(25ms);
    BOOST_TEST(panel.picture().text == "1       ");
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(a_scan_at_50_hz_is_no_flicker) {
    scan(digits("1234"), 5ms, 6);
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(a_scan_just_below_50_hz_flickers) {
    scan(digits("1234"), 5001us, 6);
    const std::string& message = only_finding(panel, "flicker").message;
    BOOST_TEST(message.find("digit 1 is refreshed every 20.004 ms") != std::string::npos, message);
}

BOOST_AUTO_TEST_CASE(a_very_slow_scan_flickers) {
    scan(digits("1234"), 50ms, 3);
    only_finding(panel, "flicker");
}

BOOST_AUTO_TEST_CASE(a_slow_scan_of_one_lit_digit_flickers) {
    scan(digits("   7"), 10ms, 3);
    BOOST_TEST(only_finding(panel, "flicker").message.find("digit 4") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(dimming_within_a_turn_does_not_hide_flicker) {
    scan({word(0, 6), 0, word(0, 6), 0, word(0, 6), 0, word(0, 6), 0, word(1, 6), word(1, 6),
          word(1, 6), word(1, 6), word(1, 6), word(1, 6), word(1, 6), word(1, 6)},
         1500us, 3);
    BOOST_TEST(only_finding(panel, "flicker").count == 2U);
}

BOOST_AUTO_TEST_CASE(a_blinking_display_or_digit_is_no_flicker) {
    for (const char* dark : {"    ", "12  ", "123 "}) {
        for (unsigned blink = 0; blink < 4; ++blink) {
            scan(digits("1234"), 2ms, 5);
            scan(digits(dark), 2ms, 5);
        }
    }
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(blinking_or_moving_without_a_scan_is_no_flicker) {
    scan({word(0, 0x06), 0}, 50ms, 5);
    scan(digits("1234"), 100ms, 4);
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(turning_the_display_off_and_on_is_no_flicker) {
    for (const auto pause : {30ms, 80ms, 5000ms}) {
        scan(digits("1234"), 2ms, 3);
        show(0);
        pass(pause);
    }
    panel.finish();
    BOOST_TEST(panel.findings().empty());
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_CASE(a_capture_flickers_only_beyond_doubt) {
    tm16xx::config settings;
    settings.sample_period = 4us;
    panel_bench bench{settings};
    bench.scan(digits("1234"), 5001us, 4);
    BOOST_TEST(bench.panel.findings().empty());
    bench.scan(digits("1234"), 5002us, 4);
    only_finding(bench.panel, "flicker");
}

BOOST_AUTO_TEST_CASE(the_final_checks_run_at_sc_stop) {
    tm16xx::config settings;
    settings.board = tm16xx::generic_board(tm16xx::chips::tc8168);
    settings.board->supply = 5;
    settings.board->led_forward = 1.8;
    panel_bench bench{settings};
    std::vector<tm16xx::rule> heard;
    bench.panel.on_finding([&](const tm16xx::finding& found) { heard.push_back(found.rule); });
    bench.show(word(0, 0x3FF)); // The scan stands still, with every LED of one digit on.
    sc_core::sc_start(500, sc_core::SC_MS);
    BOOST_TEST(heard.empty());
    sc_core::sc_stop();
    BOOST_CHECK(heard == std::vector{tm16xx::rule::overcurrent});
}

BOOST_AUTO_TEST_CASE(a_rule_can_be_silenced) {
    tm16xx::config settings;
    settings.severities[tm16xx::rule::flicker] = tm16xx::severity::off;
    panel_bench bench{settings};
    bench.scan(digits("1234"), 10ms, 4);
    BOOST_TEST(bench.panel.findings().empty());
}

} // namespace test
