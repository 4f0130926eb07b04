#pragma once

#include <tm16xx/board/board.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

namespace tm16xx::detail {

/// Calls `visit` for each LED of the board.
template <typename Visit>
void for_each_led(const board& wiring, const Visit& visit) {
    for (const board::digit& digit : wiring.digits) {
        for (const auto& led : digit) {
            if (led) {
                visit(*led);
            }
        }
    }
    for (const board::indicator& symbol : wiring.indicators) {
        for (const board::led& led : symbol.leds) {
            visit(led);
        }
    }
    for (const auto& [index, segments] : wiring.inner) {
        for (const auto& led : segments) {
            if (led) {
                visit(*led);
            }
        }
    }
    for (const board::matrix& rows : wiring.matrices) {
        for (const auto& row : rows) {
            std::for_each(row.begin(), row.end(), visit);
        }
    }
}

/// A set of LEDs. Like the display RAM, it has one word for each grid and one bit for each segment.
using led_map = std::array<std::uint16_t, chip_descriptor::max_grid_pins>;

/// Returns the set of all LEDs on a board.
inline led_map leds_of(const board& wiring) {
    led_map leds{};
    for_each_led(wiring, [&](const board::led& led) {
        leds[led.grid] |= static_cast<std::uint16_t>(1U << led.segment);
    });
    return leds;
}

/// Returns the subset of `leds` that the chip can light in a display mode. `grids` is the number of
/// grids in that mode.
inline led_map scanned(led_map leds, const chip_descriptor& chip, unsigned grids) {
    const std::uint16_t segments = chip.segments_with(grids);
    for (unsigned grid = 0; grid < leds.size(); ++grid) {
        leds[grid] &= grid < grids ? segments : std::uint16_t{0};
    }
    return leds;
}

} // namespace tm16xx::detail
