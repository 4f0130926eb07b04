#pragma once

#include "checks/electrical_checks.hpp"
#include <tm16xx/board/tc8168_chips.hpp>

namespace tm16xx::detail {

/// Estimates the current that a chain of TC8168s draws. The firmware does the multiplexing, so the
/// currents are averaged over time. A limit is typically exceeded when the scan stops and one
/// common (a C pin, which selects a digit) stays on.
class tc8168_power {
public:
    /// The arguments must outlive this object.
    tc8168_power(const tc8168_descriptor& chip, const board& wiring, finding_log& log);

    void outputs_changed(picoseconds now, const std::vector<tc8168_state>& chain);
    void advance(picoseconds now);

    const std::optional<power_estimate>& worst() const { return checks_.worst(); }

private:
    using common_values = std::array<double, 8>;

    void add_span(picoseconds end);

    const tc8168_descriptor& chip_;
    const board& wiring_;
    electrical_checks checks_;
    /// For each chip and each common, a mask of the D (segment) pins that have an LED.
    std::vector<std::array<unsigned, 8>> leds_;
    std::vector<common_values> milliamperes_; ///< The present current through each common.
    /// Each common's mean current, accumulated since the start of the latest averaging window.
    std::vector<common_values> means_;
    double peak_ = 0;
    picoseconds counted_until_{};
    picoseconds window_end_;
};

} // namespace tm16xx::detail
