#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// The RC oscillator and the counters behind it. It does not toggle: `timing` gives the time of
/// any cycle, and each block wakes at those that it needs.
class oscillator : public sc_core::sc_module {
public:
    in_port<display_control> control{"control"};
    out_port<scan_timing> timing{"timing"};

    oscillator(const sc_core::sc_module_name& name, const scan_timing& unscheduled);

private:
    void follow_control();

    const scan_timing unscheduled_;
};

} // namespace tm16xx::detail
