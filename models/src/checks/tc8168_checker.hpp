#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/board/tc8168_chips.hpp>

#include <vector>

namespace tm16xx::detail {

/// The rules of the TC8168: `ghosting` and `flicker`.
class tc8168_checker {
public:
    /// `wiring` and `log` have to outlive it.
    tc8168_checker(const tc8168_descriptor& chip, const board& wiring, const config& settings,
                   finding_log& log);

    /// CLK rose while EN was high.
    void clocked_while_open(picoseconds now) { open_clock_ = now; }

    void outputs_changed(picoseconds now, const std::vector<tc8168_state>& chain);

    void clocked(picoseconds now);

private:
    struct digit_history {
        bool lit = false;
        std::optional<picoseconds> refreshed; ///< When its latest turn began.
        picoseconds dark_since{};
        bool was_slow = false; ///< That turn came late.
    };

    bool is_lit(const board::digit& digit, const std::vector<tc8168_state>& chain) const;
    void lights_up(std::size_t digit, picoseconds now, bool others_had_a_turn);

    tc8168_descriptor chip_;
    const board& wiring_;
    picoseconds doubt_; ///< Of a time that is measured in a capture.
    finding_log& log_;
    picoseconds last_clock_ = never;

    picoseconds open_clock_ = never;
    std::vector<digit_history> digits_;
    picoseconds latest_turn_ = picoseconds::min(); ///< Of any digit.
};

} // namespace tm16xx::detail
