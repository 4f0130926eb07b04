// Plays the same random sequences into the two-wire oracle and into each of the library's
// interfaces, and compares the results. The oracle is a simple, independent chip model.

#include "tests/differential/comparison.hpp"
#include "tests/differential/two_wire/prediction.hpp"
#include "tests/differential/two_wire/timeline.hpp"

#include <boost/test/unit_test.hpp>

namespace differential::two_wire {
namespace {

std::optional<double> if_stated(double value) {
    return value > 0 ? std::optional{value} : std::nullopt;
}

trial trial_on(const char* board_name, const reference::two_wire::setup& setup) {
    const reference::two_wire::variant& chip = setup.chip;
    fixture bench = fixture_of(chip.name, chip.grids, (1U << chip.segments) - 1, setup);
    bench.two_wire = chip;
    bench.key_name = [chip](const key_change& key) { return chip.key_name(key.k, key.ks); };
    tm16xx::board& board = bench.config.board.value();
    board.clk_pull_up_ohms = if_stated(setup.clk.pull_up);
    board.clk_capacitance = if_stated(setup.clk.capacitance);
    board.dio_pull_up_ohms = if_stated(setup.dio.pull_up);
    board.dio_capacitance = if_stated(setup.dio.capacitance);
    bench.config.pacing = tm16xx::pacing::host;
    if (chip.oscillator_hz != reference::two_wire::variant_named(chip.name).oscillator_hz) {
        bench.config.oscillator_hz = chip.oscillator_hz;
    }
    return {board_name, bench, [setup](std::uint32_t seed) { return random_traffic(setup, seed); },
            [setup](const sequence& run, ns origin) { return expected_of(setup, run, origin); }};
}

void compare_on_four_boards(std::string_view name) {
    const reference::two_wire::variant typical = reference::two_wire::variant_named(name);

    // At 384 kHz, every second edge of the scan falls on half a nanosecond, which tests the
    // rounding. Short slots put several of those edges inside one transaction. The TM1650 and its
    // relatives keep long slots, because their key scan takes 40 ms and would otherwise be slow to
    // simulate.
    const unsigned slot = typical.key_period > 0 ? 240 : 48;
    reference::two_wire::variant retuned = typical;
    retuned.oscillator_hz = 384'000;

    run_trials(
        {trial_on("plain", {typical}), trial_on("no_diodes", {retuned, false, slot, 0xFF}),
         trial_on("slow_wires", {retuned, true, slot - 32, 0, {0, 100e-12}, {0, 100e-12}}),
         trial_on("slow_dio", {retuned, true, slot - 16, 0, {4'700, 0}, {22'000, 150e-12}})});
}

} // namespace

BOOST_AUTO_TEST_SUITE(agrees_with_the_two_wire_oracle)

BOOST_AUTO_TEST_CASE(on_the_number_of_chips) {
    BOOST_TEST(tm16xx::chips::all_two_wire.size() == reference::two_wire::variants.size());
}

BOOST_AUTO_TEST_CASE(tm1637) {
    compare_on_four_boards("tm1637");
}

BOOST_AUTO_TEST_CASE(tm1651) {
    compare_on_four_boards("tm1651");
}

BOOST_AUTO_TEST_CASE(tm1640) {
    compare_on_four_boards("tm1640");
}

BOOST_AUTO_TEST_CASE(tm1650) {
    compare_on_four_boards("tm1650");
}

BOOST_AUTO_TEST_CASE(fd650) {
    compare_on_four_boards("fd650");
}

BOOST_AUTO_TEST_CASE(fd655) {
    compare_on_four_boards("fd655");
}

BOOST_AUTO_TEST_CASE(fd6551) {
    compare_on_four_boards("fd6551");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace differential::two_wire
