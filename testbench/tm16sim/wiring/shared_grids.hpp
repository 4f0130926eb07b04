#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <functional>
#include <optional>
#include <vector>

// A chip with 14 or more SEG pins can drive two digits with each grid. Each of the two digits then
// uses one half of the SEG pins. These functions propose ways to divide the pins into halves.

namespace tm16sim::wiring {

/// Returns the ways to divide the SEG pins in which both digits have their segments in the same
/// order, or in mirrored order. The list is empty unless the snapshots light at least three pins of
/// the second half.
std::vector<grid_halves> plain_halves(const evidence& seen);

/// A callback that returns the best order of the segments for the evidence, or nothing if no order
/// fits.
using segment_finder =
    std::function<std::optional<segment_lines>(const evidence&, const grid_halves&)>;

/// Searches for the segment order of each half separately, and returns the halves with their pins
/// sorted into those orders. The texts from --shows do not say which digits belong to which half.
/// The function therefore tries switching halves after every digit, after every two digits, and so
/// on. Each try can add one result.
std::vector<grid_halves> fitted_halves(const evidence& seen, const grid_halves& plain,
                                       const segment_finder& find);

} // namespace tm16sim::wiring
