#pragma once

#include <tm16xx/board.hpp>

namespace tm16sim {

/// Gives a board the layout of the built-in TV boxes: four white digits and a colon, with status
/// symbols on both sides. The board is changed only if it has four digits and at most 13 other
/// LEDs, one of which is named "colon". The function is used for device trees, because their
/// binding does not describe what a panel looks like.
void arrange_as_tv_box(tm16xx::board& board);

} // namespace tm16sim
