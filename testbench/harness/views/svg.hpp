#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/picture.hpp>

#include <iosfwd>
#include <vector>

namespace tm16sim {

/// Writes the panel as an <svg> element, which is a whole SVG file and can also stand in a page.
/// The group of class "lit" has a shape for each LED, in the order of led_opacities().
void write_svg(std::ostream& out, const tm16xx::picture& picture);

inline void write_svg(std::ostream& out, const run_record& run) {
    write_svg(out, run.picture);
}

/// How strongly each LED is drawn, in percent.
std::vector<int> led_opacities(const tm16xx::picture& picture);

} // namespace tm16sim
