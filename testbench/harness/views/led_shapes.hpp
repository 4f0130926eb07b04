#pragma once

// The outlines of LEDs, as SVG. Each shape function returns one SVG element. The element takes its
// colour from the CSS property `color`, and inherits its fill from its parent.

#include <string>
#include <string_view>

namespace tm16sim {

struct point {
    double x = 0;
    double y = 0;
};

/// The width and height of a digit, measured between the centre lines of its outer segments.
inline constexpr point digit_size{44, 88};
inline constexpr double digit_slant = 0.1;
inline constexpr double icon_size = 32;

/// The kind of digit. A 14-segment digit has inner segments, and all its segments are drawn
/// thinner.
struct digit_kind {
    bool has_inner_segments = false;
    bool has_split_bar = false; ///< True if the middle bar consists of two halves.
};

/// Returns one segment of a digit. `segment` is 0 to 7 for the entries of board::digit, and 8 to 14
/// for the entries of board::inner_segments.
std::string segment_shape(point digit_centre, unsigned segment, digit_kind kind);

std::string dot_shape(point centre, double radius);
/// Returns one or both dots of a colon, which leans as the digits do.
std::string colon_shape(point centre, bool upper, bool lower);

/// Returns true if there is an icon for an LED of this name, such as "wifi" or "play".
bool has_icon(std::string_view name);
/// Returns the icon for `name`. If there is no such icon, it returns the name as text in capitals.
std::string symbol_shape(point centre, std::string_view name);

} // namespace tm16sim
