#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

#include <optional>

namespace tm16xx::detail {

/// Checks a host that drives CLK or DIO of a three-wire chip as an open-drain output. A released
/// line is high only once its pull-up has charged it, so the host must wait for that rise time in
/// addition to each timing limit.
class rise_checks {
public:
    /// `settings` must have its defaults filled in by completed(), from power_on.hpp. `chip` and
    /// `log` must outlive this object.
    rise_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Returns true if the board gives a pull-up resistance or a capacitance for CLK or DIO, and
    /// the timing is checked at all. Otherwise update() need not be called.
    bool enabled() const { return clk_rise_ || dio_rise_; }

    /// Checks one change of the wires. `frame` is the transaction's progress just before this
    /// change.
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
