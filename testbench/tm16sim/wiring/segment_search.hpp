#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <functional>

// These functions search for the *line* of each segment, which is the pin that drives that segment
// in all digits. A *common* is the pin that selects one digit, and a *pattern* is the bit mask of
// the lines that are on for one common.
namespace tm16sim::wiring {

/// The character that the user saw on one digit, during one snapshot of the display RAM.
struct shown_digit {
    std::size_t snapshot;
    char character;
    bool point;
};

/// For each digit from left to right, the list of characters that the user saw on it.
using shown_digits = std::vector<std::vector<shown_digit>>;

/// A callback that receives one solution. Its arguments are the line of each segment and, for each
/// digit, the bit mask of the commons that show that digit's characters.
using fit_listener =
    std::function<void(const segment_lines&, const std::vector<unsigned>& commons)>;

/// Calls `found` for each assignment of lines to segments that fits `shown`. An assignment fits if,
/// for every digit, at least one common shows that digit's characters. Lines that are never on are
/// interchangeable, so only one order of them is tried. Returns false if the search stopped at its
/// step limit.
bool find_segments(const line_matrix& matrix, const shown_digits& shown, const fit_listener& found);

/// Returns the assignments of lines to segments that turn the most patterns into numerals. The
/// decimal point is left unassigned.
std::vector<segment_lines> most_legible_segments(const line_matrix& matrix);

} // namespace tm16sim::wiring
