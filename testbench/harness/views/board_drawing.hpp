#pragma once

#include "harness/boards/colours.hpp"
#include "harness/views/led_shapes.hpp"

#include <tm16xx/board.hpp>

#include <string>
#include <vector>

namespace tm16sim {

/// The SVG elements that make up a board. They do not depend on which LEDs are lit.
struct board_drawing {
    struct led {
        std::string shape = "<path />"; ///< An LED that is not wired has an empty shape.
        colour light = 0;
    };

    point size;
    std::string background;        ///< The circuit boards or housings, with glass and labels.
    std::vector<led> leds;         ///< The LEDs, in the order of tm16xx::lights_of().
    std::vector<std::string> keys; ///< An SVG group for each key, in the board's order.
};

/// Lays out the board and returns its SVG elements.
board_drawing draw_board(const tm16xx::board& board);

} // namespace tm16sim
