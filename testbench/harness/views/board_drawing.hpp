#pragma once

#include "harness/boards/colours.hpp"
#include "harness/views/led_shapes.hpp"

#include <tm16xx/board.hpp>

#include <string>
#include <vector>

namespace tm16sim {

/// A board as SVG elements. It depends on the board alone, and not on what is lit.
struct board_drawing {
    struct led {
        std::string shape = "<path />"; ///< An LED that is not wired has an empty shape.
        colour light = 0;
    };

    point size;
    std::string background;        ///< The circuit boards or housings, with their glass and labels.
    std::vector<led> leds;         ///< In the order of tm16xx::lights_of().
    std::vector<std::string> keys; ///< A group for each of the board's keys, in their order.
};

board_drawing draw_board(const tm16xx::board& board);

} // namespace tm16sim
