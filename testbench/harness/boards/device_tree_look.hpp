#pragma once

#include <tm16xx/board.hpp>

namespace tm16sim {

/// Gives a board the layout of the built-in TV boxes, which is a white clock with symbols on both
/// sides. Only a board with four digits and an LED named "colon" is changed. The function is used
/// for device trees, because their binding does not describe what a panel looks like.
void arrange_as_tv_box(tm16xx::board& board);

} // namespace tm16sim
