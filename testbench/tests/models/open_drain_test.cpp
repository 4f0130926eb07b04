// Tests `slow-rise` for an open-drain host, on a board that gives the pull-ups and capacitances.

#include "tests/models/pin_host.hpp"
#include "tests/support/checks.hpp"

#include <algorithm>
#include <string>

BOOST_AUTO_TEST_SUITE(open_drain)

using namespace test;

// A 10 kΩ pull-up charges the board's 55 pF and the chip's 15 pF to 0.7 of the supply in 700 ns ×
// ln(1 / 0.3).
constexpr picoseconds rise = 843ns;

struct slow_bench {
    sc_core::sc_signal<bool> stb{sc_core::sc_gen_unique_name("stb"), true};
    sc_core::sc_signal<sc_dt::sc_logic> clk{sc_core::sc_gen_unique_name("clk"), sc_dt::SC_LOGIC_0};
    sc_core::sc_signal<sc_dt::sc_logic> dio{sc_core::sc_gen_unique_name("dio"), sc_dt::SC_LOGIC_0};
    tm16xx::front_panel panel;

    char clk_high = 'Z';
    char dio_high = '1';
    picoseconds setup = 5us;
    picoseconds high = 5us;
    picoseconds hold = 5us; ///< DIO's hold time. It applies only if it is less than `high`.

    explicit slow_bench(bool states_circuit = true)
        : panel{sc_core::sc_gen_unique_name("panel"), tm16xx::chips::tm1638,
                with_board(tm16xx::chips::tm1638, [&](tm16xx::board& board) {
                    if (states_circuit) {
                        board.clk_capacitance = board.dio_capacitance = 55e-12;
                    }
                })} {
        panel.stb(stb);
        panel.clk(clk);
        panel.dio_in(dio);
    }

    /// Sends a display-off command, and returns the message of `slow-rise` if that rule was
    /// violated.
    std::string complaint() {
        run_for(5us);
        stb = false;
        for (unsigned bit = 0; bit < 8; ++bit) {
            run_for(5us);
            dio = sc_dt::sc_logic{(0x85U >> bit & 1U) != 0 ? dio_high : '0'};
            run_for(setup);
            clk = sc_dt::sc_logic{clk_high};
            run_for(std::min(hold, high));
            dio = hold < high ? sc_dt::SC_LOGIC_0 : dio.read();
            run_for(high - std::min(hold, high));
            clk = sc_dt::SC_LOGIC_0;
        }
        run_for(5us);
        stb = true;
        run_for(5us);
        const auto& findings = panel.findings();
        BOOST_TEST_REQUIRE((findings.empty() || rule_names(findings) == "slow-rise"));
        return findings.empty() ? "" : findings.front().message;
    }
};

BOOST_AUTO_TEST_CASE(clk_needs_its_rise_time_and_then_its_pulse_width) {
    slow_bench enough, too_short;
    enough.high = rise + 400ns;
    too_short.high = rise + 399ns;
    BOOST_TEST(enough.complaint() == "");
    BOOST_TEST(contains(too_short.complaint(), "CLK was released for only 1.242 µs"));
}

BOOST_AUTO_TEST_CASE(data_is_held_from_the_time_at_which_clk_has_risen) {
    slow_bench enough, too_short;
    enough.hold = rise + 100ns;
    too_short.hold = rise + 99ns;
    BOOST_TEST(enough.complaint() == "");
    BOOST_TEST(contains(too_short.complaint(), "before DIO changed"));
}

BOOST_AUTO_TEST_CASE(a_released_dio_has_to_rise_before_clk_does) {
    slow_bench enough, too_short, with_slow_clock;
    for (slow_bench* each : {&enough, &too_short, &with_slow_clock}) {
        each->dio_high = 'Z';
        each->clk_high = each == &with_slow_clock ? 'Z' : '1';
        each->setup = rise + (each == &enough ? 100ns : 99ns);
    }
    BOOST_TEST(enough.complaint() == "");
    BOOST_TEST(contains(too_short.complaint(), "the host released DIO only 942 ns"));
    BOOST_TEST(with_slow_clock.complaint() == "");
}

BOOST_AUTO_TEST_CASE(a_driven_clock_or_a_board_that_states_nothing_is_not_slow) {
    slow_bench driven, unstated{false};
    driven.clk_high = '1';
    driven.high = unstated.high = 440ns;
    BOOST_TEST(driven.complaint() == "");
    BOOST_TEST(unstated.complaint() == "");
}

BOOST_AUTO_TEST_SUITE_END()
