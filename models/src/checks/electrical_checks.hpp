#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/basics/power.hpp>

namespace tm16xx::detail {

/// Checks the rules about a board's voltages and currents. The TM1628 family and the TC8168 both
/// use this class.
class electrical_checks {
public:
    /// Checks the voltages immediately. `wiring` and `log` must outlive this object.
    electrical_checks(std::string_view chip_name, const electrical_data& chip, const board& wiring,
                      finding_log& log);

    /// Returns true if the board and the descriptor give enough data to estimate the currents.
    bool estimates() const { return worst_.has_value(); }

    /// Records the estimate `drawn`, and checks one chip against its limits. `grid_ma` is the
    /// highest current through one grid pin, and `chip_mw` is the chip's power dissipation.
    /// `advice` is appended to the message of a finding.
    void check_current(picoseconds time, const power_estimate& drawn, double grid_ma,
                       double chip_mw, const char* advice);

    const std::optional<power_estimate>& worst() const { return worst_; }

private:
    void check_levels(double supply, double host);

    std::string chip_name_;
    electrical_data chip_;
    finding_log& log_;
    std::optional<power_estimate> worst_;
    bool over_ = false;
};

} // namespace tm16xx::detail
