// Plays the same random sequences into the oracle and into each of the library's interfaces, and
// compares the results. The oracle, in reference_chip.hpp, is a simple, independent chip model.

#include "tests/differential/comparison.hpp"

#include <boost/test/unit_test.hpp>

namespace differential {
namespace {

trial trial_for(const char* board_name, const reference::setup& setup) {
    const reference::variant& chip = setup.chip;
    fixture bench = fixture_of(chip.name, chip.grid_pins, chip.modes[0].segments, setup);
    bench.key_name = [chip](const key_change& key) { return chip.key_name(key.k, key.ks); };
    bench.config.board.value().joins_dout = true;
    if (chip.oscillator_hz != reference::variant_named(chip.name).oscillator_hz) {
        bench.config.oscillator_hz = chip.oscillator_hz;
    }
    return {board_name, bench, [setup](std::uint32_t seed) { return random_sequence(setup, seed); },
            [setup](const sequence& run, ns origin) {
                record expected;
                predict(setup, run, origin, expected);
                return expected;
            }};
}

void compare_with_oracle(std::string_view chip) {
    const reference::variant typical = reference::variant_named(chip);

    // At 384 kHz, every second edge of the scan falls on half a nanosecond, which tests the
    // rounding. The short slots put several of those edges inside one transaction.
    reference::variant slow = typical;
    slow.oscillator_hz = 384'000;

    run_trials({trial_for("diodes", {typical, true}), trial_for("no_diodes", {typical, false}),
                trial_for("short_slots", {slow, false, 48, 0xFF})});
}

} // namespace

BOOST_AUTO_TEST_CASE(the_oracle_knows_every_chip) {
    BOOST_TEST(tm16xx::chips::all.size() == reference::variants.size());
}

BOOST_AUTO_TEST_SUITE(agrees_with_the_oracle)

BOOST_AUTO_TEST_CASE(tm1628) {
    compare_with_oracle("tm1628");
}

BOOST_AUTO_TEST_CASE(sw1628) {
    compare_with_oracle("sw1628");
}

BOOST_AUTO_TEST_CASE(tt1628) {
    compare_with_oracle("tt1628");
}

BOOST_AUTO_TEST_CASE(tc1628s) {
    compare_with_oracle("tc1628s");
}

BOOST_AUTO_TEST_CASE(tm1668) {
    compare_with_oracle("tm1668");
}

BOOST_AUTO_TEST_CASE(pt6964) {
    compare_with_oracle("pt6964");
}

BOOST_AUTO_TEST_CASE(aip1628) {
    compare_with_oracle("aip1628");
}

BOOST_AUTO_TEST_CASE(fd628) {
    compare_with_oracle("fd628");
}

BOOST_AUTO_TEST_CASE(tm1638) {
    compare_with_oracle("tm1638");
}

BOOST_AUTO_TEST_CASE(tm1628_titan) {
    compare_with_oracle("tm1628-titan");
}

BOOST_AUTO_TEST_CASE(tm1616) {
    compare_with_oracle("tm1616");
}

BOOST_AUTO_TEST_CASE(tm1618) {
    compare_with_oracle("tm1618");
}

BOOST_AUTO_TEST_CASE(aip1618) {
    compare_with_oracle("aip1618");
}

BOOST_AUTO_TEST_CASE(tm1620) {
    compare_with_oracle("tm1620");
}

BOOST_AUTO_TEST_CASE(tm1623) {
    compare_with_oracle("tm1623");
}

BOOST_AUTO_TEST_CASE(tm1624) {
    compare_with_oracle("tm1624");
}

BOOST_AUTO_TEST_CASE(tm1629) {
    compare_with_oracle("tm1629");
}

BOOST_AUTO_TEST_CASE(tm1629a) {
    compare_with_oracle("tm1629a");
}

BOOST_AUTO_TEST_CASE(tm1630) {
    compare_with_oracle("tm1630");
}

BOOST_AUTO_TEST_CASE(tm1639) {
    compare_with_oracle("tm1639");
}

BOOST_AUTO_TEST_CASE(pt6961) {
    compare_with_oracle("pt6961");
}

BOOST_AUTO_TEST_CASE(fd620) {
    compare_with_oracle("fd620");
}

BOOST_AUTO_TEST_CASE(sm1628c) {
    compare_with_oracle("sm1628c");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace differential
