#pragma once

#include <tm16xx/board.hpp>

#include <algorithm>

namespace tm16xx::detail {

/// Whether every LED of the board is on one of so many lines, of a chip of its chain.
inline bool leds_fit(const board& wiring, unsigned segments, unsigned grids) {
    const auto fits = [&](const std::optional<board::led>& led) {
        return !led || (led->segment < segments && led->grid < grids && led->chip < wiring.chain);
    };
    const auto all_fit = [&](const auto& leds) {
        return std::all_of(leds.begin(), leds.end(), fits);
    };
    return std::all_of(wiring.digits.begin(), wiring.digits.end(), all_fit) &&
           std::all_of(wiring.indicators.begin(), wiring.indicators.end(),
                       [&](const board::indicator& indicator) { return all_fit(indicator.leds); });
}

} // namespace tm16xx::detail
