#pragma once

#include "checks/electrical_checks.hpp"
#include <tm16xx/board/tc8168_chips.hpp>

namespace tm16xx::detail {

/// Estimates what a chain of TC8168s draws. The firmware does the multiplexing, so the currents are
/// averaged over time, and a common that stays on is what breaks a limit.
class tc8168_power {
public:
    /// The arguments have to outlive this object.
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
    std::vector<std::array<unsigned, 8>>
        leds_; ///< Of each chip and common, the D pins that have one.
    std::vector<common_values> milliamperes_;
    std::vector<common_values> means_; ///< Over the window so far.
    double peak_ = 0;
    picoseconds counted_until_{};
    picoseconds window_end_;
};

} // namespace tm16xx::detail
