#pragma once

#include <tm16xx/picture.hpp>

#include <iosfwd>

namespace tm16sim {

/// Writes the panel as an SVG file.
void write_svg(std::ostream& out, const tm16xx::picture& picture);

} // namespace tm16sim
