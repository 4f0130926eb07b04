#pragma once

#include "harness/boards/layout.hpp"
#include "harness/views/led_shapes.hpp"

#include <tm16xx/board.hpp>

#include <vector>

namespace tm16sim {

inline constexpr double dot_pitch = 28;
inline constexpr double glass_border =
    8; ///< Between the edge of the glass and the cells behind it.
inline constexpr double row_gap = 14;

bool has_kind(const face::row& row, part_kind kind);
/// Whether the row has digits or a dot matrix.
bool has_display(const face::row& row);

/// The sizes and the horizontal positions of the parts of one face, in the units of the SVG.
class face_geometry {
public:
    face_geometry(const tm16xx::board& board, const face& module);

    /// The width of the widest row.
    double width() const { return width_; }

    /// The LEDs of a row are symbols behind the glass, or else lamps with printed labels.
    bool has_symbols(const face::row& row) const;

    point measure(const face::part& part, const face::row& row) const;
    point measure(const face::cell& cell, const face::row& row) const;
    /// A row with a display is packed. In any other row, all cells are as wide as the widest.
    point measure(const face::row& row) const;

    /// Returns the middle of each cell, if the widest row begins at `left`. A row of LEDs or keys
    /// lines up with the digits if it has one cell for each of them.
    std::vector<double> centres(const face::row& row, double left) const;

private:
    std::vector<double> packed_centres(const face::row& row) const;
    std::vector<double> spread_centres(const face::row& row) const;

    const tm16xx::board& board_;
    const face& face_;
    double width_;
};

} // namespace tm16sim
