#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/picture.hpp>

#include <iosfwd>
#include <vector>

namespace tm16sim {

/// Writes the board as an <svg> element, which is a whole SVG file and can also stand in a page.
/// The group of class "lit" has a shape for each LED, in the order of led_opacities(), and the
/// group of class "keys" has a group for each key.
void write_svg(std::ostream& out, const tm16xx::board& board, const tm16xx::picture& picture);

/// How strongly each LED is drawn, in percent.
std::vector<int> led_opacities(const tm16xx::picture& picture);

} // namespace tm16sim
