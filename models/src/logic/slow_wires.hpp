#pragma once

#include "logic/electrical.hpp"
#include "logic/serial_levels.hpp"

namespace tm16xx::detail {

/// Returns when to look at a change that comes by itself at `time`. By waiting a little, a host's
/// edge at that very time is taken together with the change, whichever the kernel runs first.
constexpr picoseconds just_after(picoseconds time) {
    return time == never ? never : time + std::chrono::nanoseconds{1};
}

/// Turns what is driven on CLK and DIO into what an input sees. A wire that is released stays low
/// until its pull-up has charged it, and a wire that is driven follows at once.
class slow_wires {
public:
    slow_wires(const chip_descriptor& chip, const config& settings);

    /// Whether the board states its circuit. If not, pass() would change nothing.
    bool apply() const { return apply_; }

    /// Takes the levels from `time` on, and returns those that are seen at that time.
    serial_levels pass(picoseconds time, serial_levels driven);

    /// Returns when a wire that is rising will be high, or `never`. Call pass() again then.
    picoseconds next_change() const {
        return std::min(clk_high_at_ > time_ ? clk_high_at_ : never,
                        dio_high_at_ > time_ ? dio_high_at_ : never);
    }
    bool dio_is_rising(picoseconds time) const {
        return dio_high_at_ != never && dio_high_at_ > time;
    }

    /// These return how long the latest release of that wire takes.
    picoseconds clk_rise() const { return clk_rise_; }
    picoseconds dio_rise() const { return dio_rise_; }

private:
    input_rises rises_;
    bool apply_;
    bool chip_was_pulling_ = false;
    picoseconds time_{};
    picoseconds clk_high_at_{}; ///< This is `never` while the wire is pulled low.
    picoseconds dio_high_at_{};
    picoseconds clk_rise_{};
    picoseconds dio_rise_{};
};

} // namespace tm16xx::detail
