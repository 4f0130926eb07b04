#pragma once

#include "tm16sim/wiring/wiring.hpp"

#include <tm16xx/board.hpp>

#include <map>

// The search uses three terms. A *common* is the pin that selects one digit. A *line* is a pin that
// drives the same segment in all digits. A *pattern* is the bit mask of the lines that are on for
// one common. Commons and lines are numbered from 0.
namespace tm16sim::wiring {

/// The number of segments from a to g. It is also the index of the decimal point.
inline constexpr unsigned letter_segments = 7;
/// The value that stands for a line which is unknown or not wired.
inline constexpr unsigned no_line = 16;

/// Describes how two digits share each grid. Each of the two digits uses one *half* of the SEG
/// pins. Element [half][line] is the SEG pin of that line, or no_line. With shared grids, the
/// number of a digit's common is 2 * grid + half.
using grid_halves = std::array<std::array<unsigned, 8>, 2>;

/// The snapshots of the display RAM, converted to patterns for one assumed kind of display. In a
/// common-cathode display, the commons are GRID pins and the lines are SEG pins. In a common-anode
/// display, the roles are exchanged.
struct line_matrix {
    line_matrix(const evidence& seen, bool with_common_anodes);
    line_matrix(const evidence& seen, const grid_halves& shared);

    /// Returns the LED between a common and a line. If no such LED exists, the result's `segment`
    /// is no_line.
    tm16xx::board::led led_at(unsigned common, unsigned line) const;

    bool common_anodes = false;
    std::optional<grid_halves> halves; ///< It is set if two digits share each grid.
    unsigned commons = 0;              ///< The bit mask of the commons that the chip has.
    unsigned lines = 0;                ///< The bit mask of the lines that the chip has.
    unsigned lit_lines = 0;            ///< The bit mask of the lines that are on in any snapshot.
    /// The patterns, indexed as [snapshot][common].
    std::vector<std::array<std::uint16_t, 16>> rows;
    /// The set of distinct patterns that each common has had.
    std::array<std::set<std::uint16_t>, 16> patterns;

private:
    void add_rows(const evidence& seen);
};

/// The line of each of the segments a to g, followed by the line of the decimal point.
using segment_lines = std::array<unsigned, 8>;

/// One candidate for the wiring of the display.
struct layout {
    const line_matrix* matrix = nullptr;
    segment_lines segments{};
    std::vector<unsigned> digits; ///< The common of each digit, from left to right.

    /// Converts a pattern to a glyph, in which bits 0 to 6 are the segments a to g and bit 7 is the
    /// decimal point.
    std::uint8_t glyph_of(unsigned pattern) const;
    /// Returns the character that the digit on `common` shows in a snapshot.
    char character_at(std::size_t snapshot, unsigned common) const;
    /// Returns the text that the whole display shows in a snapshot.
    std::string text_at(std::size_t snapshot) const;
};

/// Returns the positions of the bits that are set in `mask`, in ascending order.
std::vector<unsigned> members_of(unsigned mask);

} // namespace tm16sim::wiring
