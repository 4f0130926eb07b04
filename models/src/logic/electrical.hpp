#pragma once

// This file calculates rise times and LED currents from the circuit that a board describes.
// docs/electrical.md explains the formulas.

#include "board/led_map.hpp"
#include <tm16xx/basics/power.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <optional>

namespace tm16xx::detail {

/// Throws std::invalid_argument if the board has an impossible resistance, capacitance or voltage.
void check_electrical(const board& wiring);

/// The delays from a falling CLK edge until the host sees the chip's bit on DIO.
struct dio_delays {
    dio_delays(const chip_descriptor& chip, const config& settings);

    picoseconds fall;
    picoseconds rise;
    picoseconds rise_with_host_pull_up;
    bool from_board = false; ///< True if the delays include the board's RC rise time.
};

/// The fraction of the supply voltage at which the modelled chip's inputs switch. The datasheets
/// guarantee that an input reads high only above 0.7 of the supply. The model uses a lower
/// threshold, because drivers are known to work on real boards whose wires do not reach 0.7 in
/// time.
inline constexpr double switching_share = 0.5;

/// The rise times of the chip's inputs. Each is the time from the host's release of a line until
/// that line reaches the fraction `share` of the supply. An optional is empty if the board does not
/// describe that line's circuit, or if the line has no pull-up.
struct input_rises {
    input_rises(const chip_descriptor& chip, const board& wiring, double share);

    std::optional<picoseconds> clk;
    picoseconds clk_with_host_pull_up{};
    std::optional<picoseconds> dio;
    /// The rise time of DIO while the host's pull-up is on. It is zero on a three-wire chip, where
    /// the model also uses the host's pull-up to represent a push-pull pin that drives DIO through
    /// a series resistor.
    picoseconds dio_with_host_pull_up{};
};

/// Returns the current in amperes through one LED, when `lit` LEDs are on in the same grid. The
/// board must specify a supply voltage and a forward voltage.
double led_current(const electrical_data& chip, const board& wiring, double lit);

/// Estimates the currents and the power while the LEDs in `lit` are shown.
power_estimate estimate_power(const chip_descriptor& chip, const board& wiring, const led_map& lit,
                              const display_control& control);

} // namespace tm16xx::detail
