#pragma once

#include <tm16xx/board.hpp>

namespace tm16sim {

/// The binding says nothing of a panel's look. If the board has four digits and an LED named
/// "colon", this gives it the look of the built-in TV boxes: a white clock between its symbols.
void arrange_as_tv_box(tm16xx::board& board);

} // namespace tm16sim
