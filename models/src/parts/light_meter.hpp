#pragma once

#include <tm16xx/board/chips.hpp>

#include <array>
#include <cstdint>
#include <deque>

namespace tm16xx::detail {

/// Records the recent SEG and GRID levels of one chip, and computes each LED's mean brightness.
///
/// With an averaging window of fixed length, the result would fluctuate as the window moves across
/// the scan. A window of a whole number of scan periods gives the same result wherever it starts,
/// so the meter detects the scan period and sizes the window to match.
class light_meter {
public:
    /// The fraction of the time for which each LED conducts, indexed by grid and then by segment.
    using reading = std::array<std::array<float, chip_descriptor::max_segments>,
                               chip_descriptor::max_grid_pins>;

    /// Records which SEG and GRID lines are on from the time `now`. Returns true if the change can
    /// affect which LEDs are lit.
    bool drive(picoseconds now, std::uint16_t segments, std::uint16_t grids);

    reading read(picoseconds now) const;

    /// Returns true if the reading will stay constant until the lines change again.
    bool settled(picoseconds now) const;

private:
    /// An interval in which the lines do not change. It lasts until the next phase starts.
    struct phase {
        picoseconds start;
        std::uint16_t segments;
        std::uint16_t grids;

        bool drives_as(const phase& other) const {
            return segments == other.segments && grids == other.grids;
        }
    };

    template <typename Visit>
    void each_phase(picoseconds from, picoseconds now, const Visit& visit) const;
    picoseconds window(picoseconds now) const;

    /// The recent phases, oldest first. This is never empty, because it starts with a dark phase
    /// before time zero.
    std::deque<phase> history_{{std::chrono::seconds{-1}, 0, 0}};
};

} // namespace tm16xx::detail
