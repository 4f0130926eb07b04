#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <functional>
#include <optional>
#include <vector>

// A chip with 14 or more SEG pins can drive two digits with each grid.

namespace tm16sim::wiring {

/// The ways to divide the SEG pins between two digits that have the same or the mirrored order of
/// segments. There is none unless the input has lit enough pins for two digits.
std::vector<grid_halves> plain_halves(const evidence& seen);

/// Returns the best order of the segments for some evidence, if any fits.
using segment_finder =
    std::function<std::optional<segment_lines>(const evidence&, const grid_halves&)>;

/// Finds the order of each half by itself, and returns halves whose lines are in those orders. The
/// texts do not tell which digits are in which half, so there is a result for each usual way.
std::vector<grid_halves> fitted_halves(const evidence& seen, const grid_halves& plain,
                                       const segment_finder& find);

} // namespace tm16sim::wiring
