#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <functional>

namespace tm16sim::wiring {

/// What one digit showed in one snapshot.
struct shown_digit {
    std::size_t snapshot;
    char character;
    bool point;
};

/// For each digit from the left, all that it was seen to show.
using shown_digits = std::vector<std::vector<shown_digit>>;

/// Gets the segments' lines, and for each digit the commons that then show what it did.
using fit_listener =
    std::function<void(const segment_lines&, const std::vector<unsigned>& commons)>;

/// Finds each order of the segments under which every digit has such a common. Lines that are never
/// on are alike, and only their first order is tried. False if the search had to be cut short.
bool find_segments(const line_matrix& matrix, const shown_digits& shown, const fit_listener& found);

/// The orders of the segments, with no point, under which the most patterns are numerals.
std::vector<segment_lines> most_legible_segments(const line_matrix& matrix);

} // namespace tm16sim::wiring
