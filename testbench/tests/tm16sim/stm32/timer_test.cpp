// These tests cover the timers' counting modes, compare channels, input capture and encoder modes.

#include "tests/tm16sim/stm32/register_script.hpp"
#include "tm16sim/stm32/timer_counter.hpp"

using namespace test;

namespace {

/// Returns a running counter with a top value of 10 and one compare channel.
tm16sim::stm32::timer_counter counter_with(unsigned centre_mode, std::uint32_t compare) {
    tm16sim::stm32::timer_counter counter;
    counter.is_enabled = true;
    counter.centre_mode = centre_mode;
    counter.current = counter.preloaded = {0, 10, 0, {compare}};
    return counter;
}

/// Advances the counter by 20 ticks, and returns the ticks at which the compare flag was set.
std::vector<int> matches_of(tm16sim::stm32::timer_counter counter) {
    std::vector<int> found;
    for (int tick = 1; tick <= 20; ++tick) {
        counter.advance(1);
        if ((std::exchange(counter.flags, 0) & 2U) != 0) {
            found.push_back(tick);
        }
    }
    return found;
}

} // namespace

BOOST_AUTO_TEST_SUITE(timers)

BOOST_AUTO_TEST_CASE(a_centred_timer_flags_a_match_in_the_chosen_directions) {
    BOOST_TEST(matches_of(counter_with(0, 3)) == (std::vector{3, 14}));
    BOOST_TEST(matches_of(counter_with(1, 3)) == std::vector{17});
    BOOST_TEST(matches_of(counter_with(2, 3)) == std::vector{3});
    BOOST_TEST(matches_of(counter_with(3, 3)) == (std::vector{3, 17}));
}

BOOST_AUTO_TEST_CASE(a_compare_value_above_the_top_is_flagged_at_the_overflow) {
    BOOST_TEST(matches_of(counter_with(0, 50)) == std::vector{11});
    BOOST_TEST(matches_of(counter_with(3, 50)) == std::vector{10});
}

BOOST_AUTO_TEST_CASE(advancing_in_one_call_matches_advancing_tick_by_tick) {
    for (unsigned mode = 0; mode < 4; ++mode) {
        auto leaping = counter_with(mode, 7);
        leaping.preloaded = {2, 13, 1, {4}};
        auto stepping = leaping;
        for (std::uint64_t stretch = 1; stretch < 60; ++stretch) {
            leaping.advance(stretch);
            for (std::uint64_t tick = 0; tick < stretch; ++tick) {
                stepping.advance(1);
            }
            BOOST_TEST(leaping.count == stepping.count);
            BOOST_TEST(std::exchange(leaping.flags, 0) == std::exchange(stepping.flags, 0));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_preloaded_compare_value_waits_for_the_update) {
    for_each_series([](const std::string& series) {
        register_script script{series};
        script.write(tim3 + 0x2C, 8000).write(tim3 + 0x34, 7000).write(tim3 + 0x18, 1 << 3);
        script.write(tim3 + 0x34, 1000).write(tim3, 1);
        script.until_set(tim3 + 0x10, 2).read(tim3 + 0x24, 0xF800).until_set(tim3 + 0x10, 1);
        script.write(tim3 + 0x10, 0).until_set(tim3 + 0x10, 2).read(tim3 + 0x24, 0xF800);
        check_quiet(script.run(), "1800 0 .");
    });
}

BOOST_AUTO_TEST_CASE(a_basic_timer_has_no_compare_flags_and_no_repetition) {
    for_each_series([](const std::string& series) {
        constexpr std::uint32_t tim6 = 0x4000'1000;
        register_script script{series};
        script.set(stm32_map{series}.apb1enr, 1 << 4)
            .write(tim6 + 0x2C, 1000)
            .write(tim6 + 0x30, 200);
        script.write(tim6 + 0x14, 1).write(tim6 + 0x10, 0).write(tim6, 1).delay_us(300);
        check_quiet(script.read(tim6 + 0x10).read(tim6 + 0x30).run(), "1 0 .");
    });
}

// Channel 1 captures the rising edges of PA6, and channel 2 captures the falling edges. One count
// is 100 µs.
BOOST_AUTO_TEST_CASE(a_timer_captures_the_edges_of_its_pin) {
    for_each_series([](const std::string& series) {
        const stm32_map at{series};
        register_script script{series};
        if (!at.is_f1) {
            script.write(at.port_a + 0x20, (at.is_f0 ? 1U : 2U) << 24).set(at.port_a, 2 << 12);
        }
        script.write(tim3 + 0x28, 100 * at.mhz - 1).write(tim3 + 0x14, 1).write(tim3 + 0x18, 0x201);
        script.write(tim3 + 0x20, 0x31).write(tim3 + 0x0C, 2).write(tim3, 1).mark('>');
        script.until_set(tim3 + 0x10, 4).irq_pending(at.is_f0 ? 16 : 29).read(tim3 + 0x34);
        script.read(tim3 + 0x38).read(tim3 + 0x10, 0x606).delay_us(5000).read(tim3 + 0x10, 0x606);
        check_quiet(script.run("expect uart \">\" within 1s\nwait 1ms\nset PA6 high\nwait 600us\n"
                               "set PA6 low\nwait 1ms\nset PA6 high\nwait 1ms\nset PA6 low\n"
                               "wait 1ms\nset PA6 high\n"),
                    ">1 a 10 0 206 .");
    });
}

// The encoder turns two steps with PA6 leading, and then three steps in the other direction.
BOOST_AUTO_TEST_CASE(an_encoder_counts_the_edges_of_one_input_or_of_both) {
    const auto turn = [](int steps, const std::string& first, const std::string& second) {
        return fmt::format("repeat {0}\nset {1} high\nwait 50us\nset {2} high\nwait 50us\n"
                           "set {1} low\nwait 50us\nset {2} low\nwait 50us\nend\n",
                           steps, first, second);
    };
    for (const auto& [mode, results] :
         {std::pair{1U, "ab4 fffe 10 ."}, {2U, "ab4 fffe 10 ."}, {3U, "ab8 fffc 10 ."}}) {
        register_script script{"F1"};
        script.write(tim3 + 0x18, 0x101).write(tim3 + 0x08, mode).write(tim3, 1);
        script.mark('a').delay_us(1000).read(tim3 + 0x24).mark('b').delay_us(1000);
        script.read(tim3 + 0x24).read(tim3, 0x10);
        check_quiet(script.run("expect uart \"a\" within 1s\n" + turn(2, "PA6", "PA7") +
                                   "expect uart \"b\" within 1s\n" + turn(3, "PA7", "PA6"),
                               {"--pins", "dio=PB0"}),
                    results);
    }
}

BOOST_AUTO_TEST_SUITE_END()
