#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/board/tc8168_chips.hpp>

#include <vector>

namespace tm16xx::detail {

/// Checks the rules of the TC8168: `ghosting`, `flicker` and `untested-clock`. The firmware
/// multiplexes the digits, and a digit's "turn" is the part of the scan in which it is lit.
class tc8168_checker {
public:
    /// `wiring` and `log` must outlive this object.
    tc8168_checker(const tc8168_descriptor& chip, const board& wiring, const config& settings,
                   finding_log& log);

    /// Records that CLK rose while EN was high. A high EN makes the output latch transparent, so
    /// the shifted bits reach the outputs.
    void clocked_while_open(picoseconds now) { open_clock_ = now; }

    void outputs_changed(picoseconds now, const std::vector<tc8168_state>& chain);

    /// Checks the clock period. Call this at each rising CLK edge.
    void clocked(picoseconds now);

private:
    struct digit_history {
        bool lit = false;
        std::optional<picoseconds> refreshed; ///< The time at which the digit's last turn began.
        picoseconds dark_since{};
        bool was_slow = false; ///< True if the last turn came too late.
    };

    bool is_lit(const board::digit& digit, const std::vector<tc8168_state>& chain) const;
    void lights_up(std::size_t digit, picoseconds now, bool others_had_a_turn);

    tc8168_descriptor chip_;
    const board& wiring_;
    picoseconds uncertainty_; ///< The uncertainty of a time in a capture, or zero in a simulation.
    finding_log& log_;
    picoseconds last_clock_ = never;

    picoseconds open_clock_ = never;
    std::vector<digit_history> digits_;
    /// The time at which the most recent turn of any digit began.
    picoseconds latest_turn_ = picoseconds::min();
};

} // namespace tm16xx::detail
