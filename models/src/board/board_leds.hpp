#pragma once

#include "board/led_map.hpp"

namespace tm16xx::detail {

/// Returns true if every LED of the board has a segment, grid and chip index that is in range.
inline bool leds_fit(const board& wiring, unsigned segments, unsigned grids) {
    bool fit = true;
    for_each_led(wiring, [&](const board::led& led) {
        fit = fit && led.segment < segments && led.grid < grids && led.chip < wiring.chain;
    });
    return fit;
}

} // namespace tm16xx::detail
