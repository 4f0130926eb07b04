// The expected values are from the timers' chapters in Microchip's ATmega328P datasheet.

#include "tests/support/firmware_run.hpp"
#include "tm16sim/avr/corrections/timer_counter.hpp"

#include <random>

namespace {

using tm16sim::avr::timer_counter;
using shape = timer_counter::waveform;

test::firmware_run timers_asked(char letter, const std::string& steps) {
    return {"tests/timers.elf",
            std::string{"type \""} + letter + "\"\n" + steps,
            {"--pins=stb=PC0,clk=PC1,dio=PC2"}};
}

/// Returns the length of a pulse on a pin, and its period, in microseconds.
std::pair<double, double> pulse_of(char letter, const std::string& pin) {
    const std::string pulse =
        "expect pin " + pin + " low within 50ms\nexpect pin " + pin + " high within 50ms\n";
    const auto run = timers_asked(letter, "wait 30ms\n" + pulse + pulse);
    BOOST_TEST_REQUIRE(run.status == 0, run.printed);
    return {(run.time_of(2) - run.time_of(1)) / 1000, (run.time_of(3) - run.time_of(1)) / 1000};
}

/// Returns the output of channel B at each tick of the third period, for a TOP value of 4.
std::string waveform_of(shape chosen, unsigned compare) {
    timer_counter counter{0xFF, 2};
    counter.set_compare(0, 4);
    counter.set_compare(1, compare);
    counter.set_action(1, timer_counter::clears);
    counter.set_mode({chosen, timer_counter::top_source::compare_a});
    const std::size_t period = chosen == shape::fast_pwm ? 5 : 8;
    std::string levels;
    while (levels.size() < 3 * period) {
        levels += counter.level(1) ? '1' : '0';
        counter.tick();
    }
    return levels.substr(2 * period);
}

} // namespace

BOOST_AUTO_TEST_SUITE(timers)

BOOST_AUTO_TEST_CASE(fast_pwm_reaches_its_pin) {
    const auto [high, period] = pulse_of('s', "9");
    BOOST_TEST(high == 1500);
    BOOST_TEST(period == 20'000);
}

BOOST_AUTO_TEST_CASE(phase_correct_pwm_counts_up_and_down) {
    const auto [high, period] = pulse_of('a', "3");
    BOOST_TEST(high == 2 * 51 * 4);
    BOOST_TEST(period == 510 * 4);
}

BOOST_AUTO_TEST_CASE(the_attiny85s_timer_1_counts_to_255_after_a_reset) {
    const std::string pulse = "expect pin PB1 low within 5ms\nexpect pin PB1 high within 5ms\n";
    const test::firmware_run run{
        "tests/tiny_pwm.elf", pulse + pulse, {"--pins=stb=PB2,clk=PB3,dio=PB4"}};
    BOOST_TEST(run.time_of(3) - run.time_of(1) == 256 * 128 * 62.5);
}

BOOST_AUTO_TEST_CASE(the_extreme_compare_values_give_the_waveforms_of_the_datasheet) {
    BOOST_TEST(waveform_of(shape::fast_pwm, 0) == "10000");
    BOOST_TEST(waveform_of(shape::fast_pwm, 2) == "11100");
    BOOST_TEST(waveform_of(shape::fast_pwm, 4) == "11111");
    for (const shape dual : {shape::phase_correct, shape::frequency_correct}) {
        BOOST_TEST(waveform_of(dual, 0) == "00000000");
        BOOST_TEST(waveform_of(dual, 2) == "11100001");
        BOOST_TEST(waveform_of(dual, 4) == "11111111");
    }
}

BOOST_AUTO_TEST_CASE(skipping_quiet_ticks_changes_nothing) {
    std::mt19937 random{1};
    const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
    timer_counter stepped{0xFF, 3};
    for (unsigned round = 0; round < 20'000; ++round) {
        if (round % 8 == 0) {
            stepped.set_mode(
                {static_cast<shape>(below(5)), static_cast<timer_counter::top_source>(below(4))});
            stepped.set_compare(below(3), below(256));
            stepped.set_action(below(3), below(4));
            stepped.capture = below(256);
        }
        timer_counter skipped = stepped;
        skipped.skip(skipped.quiet_ticks());
        for (unsigned left = stepped.quiet_ticks(); left > 0; --left) {
            const auto [match, overflow, capture] = stepped.tick();
            BOOST_REQUIRE(!(match[0] || match[1] || match[2] || overflow || capture));
        }
        BOOST_REQUIRE(skipped.count() == stepped.count() && skipped.level(0) == stepped.level(0));
        stepped.tick();
    }
}

// The timer counts 100 ticks before PRR stops it, and 50 ticks after it is restarted.
BOOST_AUTO_TEST_CASE(prr_freezes_a_timer_and_its_registers) {
    const auto run = timers_asked('r', "wait 400ms\n");
    BOOST_TEST(run.uart == "00 96 00 ");
    BOOST_TEST(run.says("A write to Timer1 at pc"), run.printed);
}

// In the 670 us of the test, a timer on the other prescaler counts ten ticks of 64 us.
BOOST_AUTO_TEST_CASE(a_timer_does_not_count_while_its_prescaler_keeps_being_reset) {
    BOOST_TEST(timers_asked('p', "wait 5ms\n").uart == "00 00 0A 00 ");
    BOOST_TEST(timers_asked('q', "wait 5ms\n").uart == "0A 0A 00 00 ");
}

BOOST_AUTO_TEST_CASE(ctc_mode_can_take_its_top_from_icr_and_does_not_overflow) {
    BOOST_TEST(timers_asked('c', "wait 5ms\n").uart == "00 1E 20 ");
}

BOOST_AUTO_TEST_CASE(a_pin_clocks_the_timer_and_another_captures_it) {
    BOOST_TEST(timers_asked('e', "wait 5ms\n").uart == "00 07 00 08 ");
}

BOOST_AUTO_TEST_CASE(only_the_timer_on_the_watch_crystal_runs_in_power_save) {
    const auto run = timers_asked('x', "expect uart \"0\" within 3s\nwait 5ms\n");
    BOOST_TEST(std::abs(run.time_of(0) - 2e9) < 1e5);
    BOOST_TEST(run.uart == "00 00 ");
}

BOOST_AUTO_TEST_CASE(a_forced_match_moves_the_pin_and_nothing_else) {
    BOOST_TEST(timers_asked('f', "wait 5ms\n").uart == "40 00 ");
}

BOOST_AUTO_TEST_SUITE_END()
