#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// Models the RC oscillator and the scan counters. There is no toggling clock signal. Instead, the
/// chip's other modules use the value on `timing` to calculate when they have to run.
class oscillator : public sc_core::sc_module {
public:
    in_port<display_control> control{"control"};
    out_port<scan_timing> timing{"timing"};

    oscillator(const sc_core::sc_module_name& name, const scan_timing& base_timing);

private:
    void follow_control();

    const scan_timing base_timing_;
};

} // namespace tm16xx::detail
