#pragma once

#include <tm16xx/board/chips.hpp>

#include <array>
#include <cstdint>
#include <deque>

namespace tm16xx::detail {

/// Remembers what one chip has lately put on its LED matrix, and averages it.
///
/// A window of fixed length would beat against the scan. One that is a whole number of refresh
/// cycles long gives the same exact result wherever it starts, so the meter looks for the cycle.
class light_meter {
public:
    /// The share of the time that each LED conducts, by grid and segment.
    using reading = std::array<std::array<float, chip_descriptor::max_segments>,
                               chip_descriptor::max_grid_pins>;

    /// From `now` on, these lines are on. Returns whether that is a change for the LEDs.
    bool drive(picoseconds now, std::uint16_t segments, std::uint16_t grids);

    reading read(picoseconds now) const;

    /// Whether the reading stays as it is until the next change.
    bool settled(picoseconds now) const;

private:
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

    /// Never empty. Before the simulation, the LEDs were dark.
    std::deque<phase> history_{{std::chrono::seconds{-1}, 0, 0}};
};

} // namespace tm16xx::detail
