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

/// How long an input of the chip takes to reach its high level once the host has released it. There
/// is no time for a line whose circuit the board does not state, or that nothing pulls up.
struct input_rises {
    input_rises(const chip_descriptor& chip, const board& wiring);

    std::optional<picoseconds> clk;
    picoseconds clk_with_host_pull_up{};
    std::optional<picoseconds> dio;
};

/// In amperes, through each of `lit` LEDs on one grid. The board has a supply and a forward
/// voltage.
double led_current(const electrical_data& chip, const board& wiring, double lit);

power_estimate estimate_power(const chip_descriptor& chip, const board& wiring, const led_map& lit,
                              const display_control& control);

} // namespace tm16xx::detail
