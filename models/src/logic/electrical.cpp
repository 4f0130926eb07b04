#include "logic/electrical.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <stdexcept>

namespace tm16xx::detail {

namespace {

constexpr double input_farads = 15e-12;
constexpr double usual_board_ohms = 10e3;
constexpr double usual_mcu_ohms = 35e3;
constexpr double host_high_share = 0.7;

// The datasheets measure the DIO release delay (tPLZ) with 10 kΩ and 15 pF. That delay therefore
// already includes the rise time of the test circuit, which is this many seconds.
constexpr double rise_within_release = 180e-9;

/// Returns the time that a line needs to reach the fraction `share` of its pull-up's voltage, minus
/// `already_counted` seconds. `siemens` is the conductance of all pull-ups together. Returns one
/// second if the line never reaches that voltage.
picoseconds charge_time(std::optional<double> farads, double siemens, double share,
                        double already_counted = 0) {
    const double seconds =
        share < 1 ? -(input_farads + farads.value_or(0)) / siemens * std::log(1 - share) : 1;
    return std::chrono::nanoseconds{
        std::llround(1e9 * std::clamp(seconds - already_counted, 0.0, 1.0))};
}

double dio_siemens(const chip_descriptor& chip, const board& wiring) {
    return (chip.dio_pull_up ? 1 / chip.electrical.dio_pull_up : 0) +
           (wiring.dio_pull_up ? 1 / wiring.dio_pull_up_ohms.value_or(usual_board_ohms) : 0);
}

picoseconds extra_rise(const chip_descriptor& chip, const board& wiring, double siemens) {
    const double rail = wiring.supply.value_or(wiring.host_supply.value_or(5));
    const double share = chip.link.two_wire
                             ? switching_share
                             : host_high_share * wiring.host_supply.value_or(rail) / rail;
    if (siemens == 0) {
        return {}; // DIO has no pull-up, which the rule `no-pull-up` reports.
    }
    return charge_time(wiring.dio_capacitance, siemens, share, rise_within_release);
}

} // namespace

void check_electrical(const board& wiring) {
    const auto require = [](std::optional<double> value, bool may_be_zero) {
        if (value && !(std::isfinite(*value) && (*value > 0 || (*value == 0 && may_be_zero)))) {
            throw std::invalid_argument{
                "a board's resistance, capacitance and voltages must be positive"};
        }
    };
    for (const auto& value : {wiring.dio_pull_up_ohms, wiring.clk_pull_up_ohms, wiring.supply,
                              wiring.host_supply, wiring.led_forward}) {
        require(value, false);
    }
    require(wiring.dio_capacitance, true);
    require(wiring.clk_capacitance, true);
}

input_rises::input_rises(const chip_descriptor& chip, const board& wiring, double share) {
    if (wiring.clk_pull_up_ohms || wiring.clk_capacitance) {
        const double inner_ohms = chip.electrical.clk_pull_up;
        const double siemens = 1 / wiring.clk_pull_up_ohms.value_or(usual_board_ohms) +
                               (inner_ohms > 0 ? 1 / inner_ohms : 0);
        clk = charge_time(wiring.clk_capacitance, siemens, share);
        clk_with_host_pull_up =
            charge_time(wiring.clk_capacitance, siemens + 1 / usual_mcu_ohms, share);
    }
    if (const double siemens = dio_siemens(chip, wiring);
        siemens > 0 && (wiring.dio_pull_up_ohms || wiring.dio_capacitance)) {
        dio = charge_time(wiring.dio_capacitance, siemens, share);
        if (chip.link.two_wire) {
            dio_with_host_pull_up =
                charge_time(wiring.dio_capacitance, siemens + 1 / usual_mcu_ohms, share);
        }
    }
}

dio_delays::dio_delays(const chip_descriptor& chip, const config& settings)
    : fall{chip.dio_fall_delay}, rise{chip.dio_release_delay}, rise_with_host_pull_up{rise} {
    if (settings.pacing == pacing::untimed) {
        fall = rise = rise_with_host_pull_up = {};
    } else if (settings.board &&
               (settings.board->dio_pull_up_ohms || settings.board->dio_capacitance)) {
        const board& wiring = *settings.board;
        const double siemens = dio_siemens(chip, wiring);
        rise += extra_rise(chip, wiring, siemens);
        rise_with_host_pull_up += extra_rise(chip, wiring, siemens + 1 / usual_mcu_ohms);
        from_board = true;
    }
}

// The voltage across the SEG pin is the supply minus the LED's forward voltage and the drop across
// the grid pin. The SEG pin's current is modelled as a piecewise linear function of that voltage,
// through the origin and the datasheet's points at 2 V and 3 V.
double led_current(const electrical_data& chip, const board& wiring, double lit) {
    const double headroom =
        std::max(wiring.supply.value_or(0) - wiring.led_forward.value_or(0), 0.0);
    const double shared = lit * chip.grid_resistance;
    const auto on_line = [&](double at_zero, double slope) {
        return (at_zero + slope * headroom) / (1 + slope * shared);
    };
    const double low = on_line(0, chip.segment_at_2v / 2);
    const double slope = chip.segment_at_3v - chip.segment_at_2v;
    return low <= chip.segment_at_2v ? low : on_line(chip.segment_at_2v - 2 * slope, slope);
}

power_estimate estimate_power(const chip_descriptor& chip, const board& wiring, const led_map& lit,
                              const display_control& control) {
    const double share = control.duty_sixteenths / 16.0 / chip.slots_with(control.grids);
    power_estimate found;
    for (const std::uint16_t segments : lit) {
        const auto count = static_cast<double>(std::bitset<16>{segments}.count());
        const double grid_ma = 1e3 * count * led_current(chip.electrical, wiring, count);
        found.peak_grid_ma = std::max(found.peak_grid_ma, grid_ma);
        found.supply_ma += grid_ma * share;
    }
    found.chip_mw =
        found.supply_ma * std::max(wiring.supply.value_or(0) - wiring.led_forward.value_or(0), 0.0);
    return found;
}

} // namespace tm16xx::detail
