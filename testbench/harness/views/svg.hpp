#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/picture.hpp>

#include <iosfwd>
#include <vector>

namespace tm16sim {

/// Writes the panel as an <svg> element, which can be saved as a file or embedded in a web page.
/// The group of class "lit" has a shape for each LED, in the order of led_opacities(). The group of
/// class "keys" has a subgroup for each key.
void write_svg(std::ostream& out, const tm16xx::board& board, const tm16xx::picture& picture);

/// Returns the opacity with which each LED is drawn, in percent.
std::vector<int> led_opacities(const tm16xx::picture& picture);

} // namespace tm16sim
