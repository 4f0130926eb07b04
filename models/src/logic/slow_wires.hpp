#pragma once

#include "logic/electrical.hpp"
#include "logic/serial_levels.hpp"

namespace tm16xx::detail {

/// Returns the time at which to process a change that is scheduled for `time`. The delay of 1 ns
/// ensures that a host's edge at exactly `time` has already arrived, whatever the order in which
/// the kernel runs its processes.
constexpr picoseconds just_after(picoseconds time) {
    return time == never ? never : time + std::chrono::nanoseconds{1};
}

/// Models the rise time of CLK and DIO. A released wire stays low until its pull-up has charged it,
/// and a driven wire changes immediately.
class slow_wires {
public:
    slow_wires(const chip_descriptor& chip, const config& settings);

    /// Returns true if rise times are modelled. Otherwise pass() need not be called.
    bool enabled() const { return enabled_; }

    /// Applies the levels that are driven from `time` on. Returns the levels that an input sees at
    /// that time.
    serial_levels pass(picoseconds time, serial_levels driven);

    /// Returns when a wire that is rising will be high, or `never`. Call pass() again then.
    picoseconds next_change() const {
        return std::min(clk_high_at_ > time_ ? clk_high_at_ : never,
                        dio_high_at_ > time_ ? dio_high_at_ : never);
    }
    bool dio_is_rising(picoseconds time) const {
        return dio_high_at_ != never && dio_high_at_ > time;
    }

    /// These functions return the rise time that applied when each wire was last released.
    picoseconds clk_rise() const { return clk_rise_; }
    picoseconds dio_rise() const { return dio_rise_; }

private:
    input_rises rises_;
    bool enabled_;
    bool chip_was_pulling_ = false;
    picoseconds time_{};
    /// The time at which CLK becomes high, or `never` while the wire is pulled low.
    picoseconds clk_high_at_{};
    picoseconds dio_high_at_{};
    picoseconds clk_rise_{};
    picoseconds dio_rise_{};
};

} // namespace tm16xx::detail
