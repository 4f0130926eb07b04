#pragma once

#include "harness/boards/layout.hpp"
#include "harness/views/led_shapes.hpp"

#include <tm16xx/board.hpp>

#include <vector>

namespace tm16sim {

/// The distance between neighbouring dots of a matrix. All lengths are in SVG units.
inline constexpr double dot_pitch = 28;
/// The margin between the edge of the dark glass that covers a display and the LEDs behind it.
inline constexpr double glass_border = 8;
inline constexpr double row_gap = 14;

/// Returns true if the row has a part of the given kind.
bool has_kind(const face::row& row, part_kind kind);
/// Returns true if the row has digits or a dot matrix.
bool has_display(const face::row& row);

/// Computes the sizes and horizontal positions of the parts of one face, in SVG units. A face is
/// the visible front of one display module. It consists of rows of cells, and each cell holds a
/// vertical stack of parts, such as digits, LEDs or keys.
class face_geometry {
public:
    face_geometry(const tm16xx::board& board, const face& module);

    /// Returns the width of the widest row.
    double width() const { return width_; }

    /// Returns true if the row's LEDs are drawn as symbols behind the glass, and false if they are
    /// drawn as round lamps with printed labels.
    bool has_symbols(const face::row& row) const;

    point measure(const face::part& part, const face::row& row) const;
    point measure(const face::cell& cell, const face::row& row) const;
    /// Returns the size of a row. In a row with digits or a matrix, each cell has its own width. In
    /// any other row, all cells are as wide as the widest cell.
    point measure(const face::row& row) const;

    /// Returns the x coordinate of each cell's centre, given that the face's widest row starts at
    /// `left`. A row of LEDs or keys lines up with the digits if it has one cell for each digit.
    std::vector<double> centres(const face::row& row, double left) const;

private:
    std::vector<double> packed_centres(const face::row& row) const;
    std::vector<double> spread_centres(const face::row& row) const;

    const tm16xx::board& board_;
    const face& face_;
    double width_;
};

} // namespace tm16sim
