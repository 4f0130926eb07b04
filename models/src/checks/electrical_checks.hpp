#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/basics/power.hpp>

namespace tm16xx::detail {

/// The rules about a board's voltages and currents, for either kind of chip.
class electrical_checks {
public:
    /// Checks the voltages at once. `wiring` and `log` have to outlive this object.
    electrical_checks(std::string_view chip_name, const electrical_data& chip, const board& wiring,
                      finding_log& log);

    /// Whether the board says enough for an estimate.
    bool estimates() const { return worst_.has_value(); }

    /// `grid_ma` and `chip_mw` are held against the limits, and are of one chip.
    void draw(picoseconds time, const power_estimate& drawn, double grid_ma, double chip_mw,
              const char* advice);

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
