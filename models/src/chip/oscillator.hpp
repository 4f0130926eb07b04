#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// The RC oscillator and the counters behind it. It does not toggle: `timing` gives the time of
/// any cycle, and `tick` fires at those on which a pin may change.
class oscillator : public sc_core::sc_module {
public:
    in_port<display_control> control{"control"};
    out_port<scan_timing> timing{"timing"};
    out_port<scan_tick> tick{"tick"};

    oscillator(const sc_core::sc_module_name& name, const scan_timing& unscheduled);

    /// Without this call during elaboration, `tick` stays still and nothing is scheduled.
    void enable_ticks() { ticking_ = true; }

private:
    void follow_control();
    void advance();

    scan_timing timing_;
    bool ticking_ = false;
    bool new_slot_ = false;
    scan_step slot_start_ = 0;
    scan_position position_;       ///< Of the next tick.
    display_control slot_control_; ///< As it was when the slot began.
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
