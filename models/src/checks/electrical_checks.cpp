#include "checks/electrical_checks.hpp"

#include "logic/wording.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tm16xx::detail {

namespace {

/// The voltage on an input pin may exceed the supply by this many volts.
constexpr double input_margin = 0.5;

std::string in_volts(double volts) {
    const long hundredths = std::lround(volts * 100);
    std::string text =
        std::to_string(hundredths / 100) + '.' + std::to_string(100 + hundredths % 100).substr(1);
    text.erase(text.find_last_not_of('0') + 1);
    return text.substr(0, text.find_last_not_of('.') + 1) + " V";
}

std::string whole(double value) {
    return std::to_string(std::lround(value));
}

} // namespace

electrical_checks::electrical_checks(std::string_view chip_name, const electrical_data& chip,
                                     const board& wiring, finding_log& log)
    : chip_name_{the(chip_name)}, chip_{chip}, log_{log} {
    if (!wiring.supply) {
        return;
    }
    const double supply = *wiring.supply;
    if (supply < chip.min_supply || supply > chip.max_supply) {
        log_.raise(rule::supply_range, {}, [&] {
            return "the supply is " + in_volts(supply) + "; " + chip_name_ + " is specified from " +
                   in_volts(chip.min_supply) + " to " + in_volts(chip.max_supply) + ".";
        });
    }
    if (wiring.host_supply) {
        check_levels(supply, *wiring.host_supply);
    }
    if (wiring.led_forward && chip.max_power > 0) {
        worst_.emplace();
    }
}

void electrical_checks::check_levels(double supply, double host) {
    constexpr double rounding = 1e-9;
    const double needed = chip_.high_volts > 0 ? chip_.high_volts : chip_.high_share * supply;
    if (host + rounding < needed) {
        log_.raise(rule::logic_level, {}, [&] {
            const double highest = std::floor(100 * host / chip_.high_share) / 100;
            return "the host's high level is " + in_volts(host) + "; at " + in_volts(supply) + " " +
                   chip_name_ + " needs " + in_volts(needed) + ". Add a level shifter" +
                   (chip_.high_volts == 0 && highest >= chip_.min_supply
                        ? ", or lower the supply to " + in_volts(highest)
                        : "") +
                   ". Open-drain outputs also work, if the host's pins tolerate the pull-ups' "
                   "voltage.";
        });
    } else if (host > supply + input_margin + rounding) {
        log_.raise(rule::logic_level, {}, [&] {
            return "the host's high level is " + in_volts(host) + "; at " + in_volts(supply) +
                   " the inputs of " + chip_name_ + " take at most " +
                   in_volts(supply + input_margin) + ". Add a level shifter.";
        });
    }
}

void electrical_checks::check_current(picoseconds time, const power_estimate& drawn, double grid_ma,
                                      double chip_mw, const char* advice) {
    if (worst_) {
        worst_ = {std::max(worst_->supply_ma, drawn.supply_ma),
                  std::max(worst_->peak_grid_ma, drawn.peak_grid_ma),
                  std::max(worst_->chip_mw, drawn.chip_mw)};
    }
    const bool over = grid_ma > 1e3 * chip_.max_grid || chip_mw > 1e3 * chip_.max_power;
    if (std::exchange(over_, over) || !over) {
        return;
    }
    log_.raise(rule::overcurrent, time, [&] {
        return "an estimated " + whole(grid_ma) +
               " mA flow through one digit's pin, and the chip dissipates " + whole(chip_mw) +
               " mW; the limits of " + chip_name_ + " are " + whole(1e3 * chip_.max_grid) +
               " mA and " + whole(1e3 * chip_.max_power) +
               " mW. Real chips may draw from 40 % less to 70 % more than the estimate. " + advice;
    });
}

} // namespace tm16xx::detail
