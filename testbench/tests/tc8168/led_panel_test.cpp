// Tests how led_panel averages a TC8168's output pins into a picture.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>
#include <tm16xx/led_panel.hpp>

#include <random>

namespace test {
namespace {

constexpr unsigned segment_b = 1;

void check_brightness(float actual, double expected) {
    BOOST_TEST(double{actual} == expected, boost::test_tools::tolerance(1e-6));
}

} // namespace

BOOST_AUTO_TEST_SUITE(led_panel)

BOOST_FIXTURE_TEST_CASE(a_steady_scan_has_an_exact_brightness_at_any_rate, panel_bench) {
    picture_log<tm16xx::device> log{"log", panel};
    for (const auto turn : {333us, 1000us, 1700us, 2500us, 4167us, 5000us, 9000us}) {
        scan(digits("1234"), turn, static_cast<unsigned>(120ms / (4 * turn)));
        const auto changes = log.texts.size();
        for (unsigned round = 0; round < 3; ++round) {
            for (const std::uint32_t bits : digits("1234")) {
                scan({bits}, turn, 1);
                BOOST_TEST(panel.picture().text == "1234    ");
                check_brightness(panel.picture().digits[0].brightness[segment_b], 0.25);
                BOOST_TEST(panel.picture().digits[0].brightness[0] == 0);
            }
        }
        BOOST_TEST(log.texts.size() == changes);
    }
}

BOOST_FIXTURE_TEST_CASE(each_led_has_a_brightness_of_its_own, panel_bench) {
    // In the first digit, segment a is lit for 1/8 of the time and segment b for 3/8.
    scan({word(0, 0x03), word(0, 0x02), word(0, 0x02), word(1, 0x02), 0, 0, 0, 0}, 1ms, 8);
    const tm16xx::picture seen = panel.picture();
    check_brightness(seen.digits[0].brightness[0], 0.125);
    check_brightness(seen.digits[0].brightness[segment_b], 0.375);
    check_brightness(seen.digits[1].brightness[segment_b], 0.125);
}

BOOST_AUTO_TEST_CASE(common_anode_digits_can_be_scanned_on_the_d_pins) {
    tm16xx::board board;
    std::vector<std::uint32_t> words;
    for (unsigned n = 0; n < 4; ++n) {
        tm16xx::board::digit& digit = board.digits.emplace_back();
        for (unsigned segment = 0; segment < 8; ++segment) {
            digit[segment] = tm16xx::board::led{n, segment};
        }
        words.push_back(numerals[n + 1] << 10U | 1U << n);
    }
    panel_bench bench{on(board)};
    bench.scan(words, 4100us, 5);
    BOOST_TEST(bench.panel.picture().text == "1234");
    check_brightness(bench.panel.picture().digits[3].brightness[segment_b], 0.25);
    BOOST_TEST(bench.panel.findings().empty());
}

BOOST_FIXTURE_TEST_CASE(a_new_text_replaces_the_old_within_30_ms, panel_bench) {
    picture_log<tm16xx::device> log{"log", panel};
    for (const auto turn : {500us, 2400us, 5000us}) {
        const auto rounds = static_cast<unsigned>(100ms / (4 * turn));
        scan(digits("1234"), turn, rounds);
        log.texts.clear();
        const tm16xx::picoseconds changed = tm16xx::now();
        scan(digits("5678"), turn, rounds);
        BOOST_REQUIRE(!log.texts.empty());
        BOOST_TEST(log.texts.back().second == "5678    ");
        for (const auto& [time, text] : log.texts) {
            BOOST_TEST((text == "5678    " || time - changed < 25ms), text);
        }
    }
}

BOOST_FIXTURE_TEST_CASE(the_jitter_of_a_scan_is_no_change, panel_bench) {
    picture_log<tm16xx::device> log{"log", panel};
    scan(digits("1234"), 2ms, 6);
    log.texts.clear();
    std::mt19937 random{1};
    for (unsigned n = 0; n < 100; ++n) {
        scan({digits("1234")[n % 4]}, 2ms + std::chrono::microseconds{random() % 10}, 1);
    }
    BOOST_TEST(log.texts.empty());
}

BOOST_FIXTURE_TEST_CASE(still_pins_cost_no_event, panel_bench) {
    picture_log<tm16xx::device> log{"log", panel};
    for (const auto& [bits, text] : {std::pair{word(0, 0x86), "1.       "}, {0U, "        "}}) {
        show(bits);
        pass(30ms);
        BOOST_TEST(!sc_core::sc_pending_activity());
        BOOST_TEST(log.texts.back().second == text);
        BOOST_TEST(panel.picture().digits[0].brightness[segment_b] == (bits != 0 ? 1 : 0));
    }
}

BOOST_AUTO_TEST_CASE(a_released_line_is_off) {
    tm16xx::board board;
    board.indicators = {{"power", {{3, 2}}}};
    tm16xx::led_panel leds{"leds", board};
    sc_core::sc_signal<sc_dt::sc_logic> anode{"anode"};
    sc_core::sc_signal<sc_dt::sc_logic> cathode{"cathode"};
    leds.seg(3)(anode);
    leds.grid(2)(cathode);
    for (const std::string_view levels : {"1Z", "Z0", "10", "00", "11"}) {
        anode = sc_dt::sc_logic{levels[0]};
        cathode = sc_dt::sc_logic{levels[1]};
        pass(25ms);
        BOOST_TEST(leds.picture().indicators[0].lit == (levels == "10"), levels);
    }
}

BOOST_AUTO_TEST_CASE(an_led_on_a_chip_that_is_not_there_is_refused) {
    tm16xx::board board;
    board.indicators = {{"power", {{0, 0, 1}}}};
    BOOST_CHECK_THROW((tm16xx::led_panel{"leds", board}), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
