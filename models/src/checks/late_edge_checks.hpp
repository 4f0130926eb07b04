#pragma once

#include "checks/finding_log.hpp"
#include "logic/slow_wires.hpp"

namespace tm16xx::detail {

/// Detects that a two-wire chip misses an edge, or sees two edges in the wrong order, because a
/// released wire is still rising.
class late_edge_checks {
public:
    /// The arguments must outlive this object.
    late_edge_checks(const slow_wires& wires, finding_log& log) : wires_{wires}, log_{log} {}

    /// Checks one change. `driven` has the levels that the host and the chip drive, and `seen` has
    /// the levels that the chip's inputs see.
    void update(picoseconds time, const serial_levels& driven, const serial_levels& seen);

private:
    void report_late_edge(picoseconds time, const char* wire, picoseconds released_at,
                          picoseconds needs, const char* event);

    const slow_wires& wires_;
    finding_log& log_;
    serial_levels driven_;
    serial_levels seen_;
    picoseconds clk_released_at_{};
    picoseconds dio_released_at_{};
    picoseconds dio_moved_at_{};
};

} // namespace tm16xx::detail
