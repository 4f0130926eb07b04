// Tests rise times, logic levels and the power estimate through the devices' function calls.

#include "tests/support/checks.hpp"
#include "tests/tlm/bus_host.hpp"

#include <list>

BOOST_AUTO_TEST_SUITE(electrical)

using namespace test;
namespace chips = tm16xx::chips;

/// Returns settings for the circuit that the vendor Titan recommends, which has 100 pF on each
/// wire.
tm16xx::config pulled_up_by(const tm16xx::chip_descriptor& chip, double ohms) {
    return with_board(chip, [ohms](tm16xx::board& board) {
        board.dio_pull_up_ohms = ohms;
        board.dio_capacitance = 100e-12;
    });
}

tm16xx::config supplied(const tm16xx::chip_descriptor& chip, double supply, double host) {
    return with_board(chip, [=](tm16xx::board& board) {
        board.supply = supply;
        board.host_supply = host;
    });
}

// The expected times are those in which 115 pF charges to 0.7 of the supply. The datasheets'
// release delay of 300 ns already includes 180 ns of charging, so only 120 ns of it is added.
BOOST_AUTO_TEST_CASE(dio_rises_as_its_resistors_and_capacitance_let_it) {
    struct circuit {
        const tm16xx::chip_descriptor& chip;
        double ohms;
        picoseconds valid;
    };
    const std::array circuits{
        circuit{chips::tm1638, 1e3, 300ns}, circuit{chips::tm1638, 4.7e3, 120ns + 651ns},
        circuit{chips::tm1628, 10e3, 120ns + 924ns}, // In parallel with its internal 20 kΩ.
        circuit{chips::tm1638, 10e3, 120ns + 1385ns}, circuit{chips::tm1638, 20e3, 120ns + 2769ns}};
    std::list<panel_bench> benches;
    for (const circuit& each : circuits) {
        benches.emplace_back(each.chip, pulled_up_by(each.chip, each.ohms));
    }
    auto bench = benches.begin();
    for (const circuit& each : circuits) {
        BOOST_TEST_INFO_SCOPE(each.chip.name << ' ' << each.ohms);
        bench->panel.press("K2/KS1");
        run_for(20ms);
        bench->select();
        bench->write(0x42);
        run_for(2us);
        BOOST_TEST(!bench->clock('Z'));
        run_for(1us);
        bench->clk = false;
        run_for(each.valid - 2ns);
        BOOST_TEST(bench->dio.read() == sc_dt::SC_LOGIC_0);
        run_for(3ns);
        BOOST_TEST(bench->dio.read() != sc_dt::SC_LOGIC_0);
        ++bench;
    }
}

BOOST_AUTO_TEST_CASE(a_key_that_is_lost_at_1_mhz_is_read_at_100_khz_on_both_levels) {
    const tm16xx::config settings = pulled_up_by(chips::tm1638, 10e3);
    peripheral_bench<> by_frames{settings, chips::tm1638};
    peripheral_bench<> by_pins{on_pins(settings), chips::tm1638};
    start();
    for (auto* bench : {&by_frames, &by_pins}) {
        bench->panel.press("K2/KS3");
        run_for(20ms);
        bench->write32(reg::clock_ns, 10'000);
        BOOST_TEST(bench->read32(reg::keys) == 0x0200U);
        bench->sync();
        BOOST_TEST(rule_names(bench->panel.findings()) == "");
        bench->write32(reg::clock_ns, 1000);
        BOOST_TEST(bench->read32(reg::keys) == 0U);
        bench->sync();
        BOOST_TEST(rule_names(bench->panel.findings()) == "slow-rise");
    }
}

// The expected values follow from the typical values in XLV's datasheet, for a supply of 5 V, LEDs
// of 2 V, and "8." on seven digits.
BOOST_AUTO_TEST_CASE(seven_eights_are_estimated_past_the_limits) {
    const auto settings = with_board(chips::tm1628, [](tm16xx::board& board) {
        board.supply = 5;
        board.led_forward = 2;
    });
    panel_bench bench{chips::tm1628, settings};
    panel_bench unstated;
    const auto within = boost::test_tools::tolerance(0.02);
    bench.fill({0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0, 0xFF, 0});
    bench.send({0x8A});
    run_for(10ms);
    tm16xx::power_estimate drawn = bench.panel.power().value_or(tm16xx::power_estimate{});
    BOOST_TEST(drawn.supply_ma == 52.0, within);
    BOOST_TEST(drawn.chip_mw == 160.0, boost::test_tools::tolerance(0.03));

    bench.send({0x8F});
    run_for(10ms);
    drawn = bench.panel.power().value_or(tm16xx::power_estimate{});
    BOOST_TEST(drawn.peak_grid_ma == 239.0, within);
    BOOST_TEST(drawn.supply_ma == 183.0, within);
    BOOST_TEST(drawn.chip_mw == 550.0, within);
    BOOST_TEST_REQUIRE(bench.broken() == "overcurrent");
    BOOST_TEST(contains(to_string(bench.panel.findings().front()), "estimate"));
    BOOST_TEST(!unstated.panel.power().has_value());
}

BOOST_AUTO_TEST_CASE(levels_and_supply_are_held_against_the_datasheet) {
    panel_bench short_of_high{chips::tm1628, supplied(chips::tm1628, 5, 3.3)};
    panel_bench lowered{chips::tm1628, supplied(chips::tm1628, 4.7, 3.3)};
    panel_bench princeton{chips::pt6964, supplied(chips::pt6964, 4.5, 3.3)};
    panel_bench starved{chips::tc1628s, supplied(chips::tc1628s, 3.3, 3.3)};
    run_for(1us);
    BOOST_TEST_REQUIRE(short_of_high.broken() == "logic-level");
    BOOST_TEST(contains(to_string(short_of_high.panel.findings().front()), "4.71 V"));
    BOOST_TEST(lowered.broken() == "");
    BOOST_TEST(princeton.broken() == "logic-level");
    BOOST_TEST(starved.broken() == "supply-range");
}

BOOST_AUTO_TEST_SUITE_END()
