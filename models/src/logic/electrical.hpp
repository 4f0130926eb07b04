#pragma once

#include "board/led_map.hpp"
#include <tm16xx/basics/power.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <optional>

namespace tm16xx::detail {

/// Throws std::invalid_argument for a quantity that cannot be.
void check_electrical(const board& wiring);

/// From falling CLK until the host sees the chip's bit on DIO.
struct dio_delays {
    dio_delays(const chip_descriptor& chip, const config& settings);

    picoseconds fall;
    picoseconds rise;
    picoseconds rise_with_host_pull_up;
    bool from_board = false; ///< The board's resistance and capacitance are in them.
};

/// The share of the supply at which the model's inputs switch. The sheets only promise a high level
/// from 0.7, but drivers are known to work on modules that never get that far in time.
inline constexpr double switching_share = 0.5;

/// How long an input of the chip takes to reach `share` of the supply once the host has released
/// it. There is no time for a line whose circuit the board does not state, or that nothing pulls
/// up.
struct input_rises {
    input_rises(const chip_descriptor& chip, const board& wiring, double share);

    std::optional<picoseconds> clk;
    picoseconds clk_with_host_pull_up{};
    std::optional<picoseconds> dio;
    /// This is zero for three wires, where it also stands for a push-pull pin behind a resistor.
    picoseconds dio_with_host_pull_up{};
};

/// In amperes, through each of `lit` LEDs on one grid. The board has a supply and a forward
/// voltage.
double led_current(const electrical_data& chip, const board& wiring, double lit);

power_estimate estimate_power(const chip_descriptor& chip, const board& wiring, const led_map& lit,
                              const display_control& control);

} // namespace tm16xx::detail
