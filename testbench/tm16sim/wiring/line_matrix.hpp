#pragma once

#include "tm16sim/wiring/wiring.hpp"

#include <tm16xx/board.hpp>

#include <map>

namespace tm16sim::wiring {

inline constexpr unsigned letter_segments = 7; ///< The point comes after them.
inline constexpr unsigned no_line = 16;

/// How two digits share a grid. For each of the two it has the SEG pin of each of its eight lines,
/// or no_line. The common of a digit is then twice its grid, plus 1 for the second of the two.
using grid_halves = std::array<std::array<unsigned, 8>, 2>;

/// The snapshots as one kind of display sees them: each digit has a common, and all share the lines
/// of their segments. With common cathodes, a common is a grid; with common anodes, a SEG pin.
struct line_matrix {
    line_matrix(const evidence& seen, bool with_common_anodes);
    line_matrix(const evidence& seen, const grid_halves& shared);

    /// Returns the LED between a common and a line. Its segment is no_line if there is none.
    tm16xx::board::led led_at(unsigned common, unsigned line) const;

    bool common_anodes = false;
    std::optional<grid_halves> halves;
    unsigned commons = 0; ///< A bit for each that has a pin.
    unsigned lines = 0;
    unsigned lit_lines = 0; ///< Those that are ever on.
    std::vector<std::array<std::uint16_t, 16>>
        rows; ///< Of each snapshot and common, the lines that are on.
    /// Of each common, the different values that it has.
    std::array<std::set<std::uint16_t>, 16> patterns;

private:
    void add_rows(const evidence& seen);
};

/// The lines of segments a to g and the point.
using segment_lines = std::array<unsigned, 8>;

struct layout {
    const line_matrix* matrix = nullptr;
    segment_lines segments{};
    std::vector<unsigned> digits; ///< Their commons, from the left.

    std::uint8_t glyph_of(unsigned pattern) const;
    char character_at(std::size_t snapshot, unsigned common) const;
    std::string text_at(std::size_t snapshot) const;
};

/// The numbers of the bits that are set, ascending.
std::vector<unsigned> members_of(unsigned mask);

} // namespace tm16sim::wiring
