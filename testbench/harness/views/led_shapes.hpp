#pragma once

// The outlines of LEDs, as SVG. Each function returns one element, which takes its colour from the
// CSS property `color` and its fill from its parent.

#include <string>
#include <string_view>

namespace tm16sim {

struct point {
    double x = 0;
    double y = 0;
};

/// The distances between the middles of a digit's outer segments.
inline constexpr point digit_size{44, 88};
inline constexpr double digit_slant = 0.1;
inline constexpr double icon_size = 32;

/// How a digit is built. The more segments it has, the thinner they are.
struct digit_kind {
    bool has_inner_segments = false;
    bool has_split_bar = false;
};

/// Segments count as in board::digit from 0 to 7, and go on as in board::inner_segments.
std::string segment_shape(point digit_centre, unsigned segment, digit_kind kind);

std::string dot_shape(point centre, double radius);
/// One or both dots of a colon, which leans as the digits do.
std::string colon_shape(point centre, bool upper, bool lower);

/// Whether an LED's name is one that has an icon, such as "wifi" or "play".
bool has_icon(std::string_view name);
/// The icon of that name, or else the name in capitals.
std::string symbol_shape(point centre, std::string_view name);

} // namespace tm16sim
