#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

#include <optional>

namespace tm16xx::detail {

/// Checks a host that drives CLK or DIO as an open drain. Such a line does not rise when the host
/// releases it, but only when its pull-up has charged it, and that time is missing from the limits.
class rise_checks {
public:
    /// `settings` are completed(). `chip` and `log` have to outlive this object.
    rise_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Whether the board states enough of its circuit. If not, update() has nothing to do.
    bool apply() const { return clk_rise_ || dio_rise_; }

    /// `frame` is where the transaction stands before this change's clock edge.
    void update(picoseconds time, const serial_edges& edges, const serial_levels& levels,
                const frame_progress& frame);

private:
    void check_clock(picoseconds time, picoseconds limit, const char* event);
    void check_data(picoseconds time);

    const chip_descriptor& chip_;
    finding_log& log_;
    std::optional<picoseconds> clk_rise_;
    picoseconds clk_rise_with_host_pull_up_{};
    std::optional<picoseconds> dio_rise_;

    picoseconds clk_released_at_ = never;
    picoseconds clk_needs_{};
    picoseconds dio_released_at_ = never;
};

} // namespace tm16xx::detail
