#pragma once

#include "harness/views/thinned_series.hpp"

#include <tm16xx/chip_state.hpp>
#include <tm16xx/config.hpp>
#include <tm16xx/device.hpp>

#include <nlohmann/json_fwd.hpp>
#include <systemc>

#include <vector>

namespace tm16sim {

/// Records what the HTML report needs to draw the SEG and GRID pins at any time of a run.
///
/// Recording every edge would cost time and memory for as long as the display is on. The scan is
/// periodic, so this class stores only the chip's registers, whenever they change. The report's
/// script gets those registers and the pin states of one scan period, and computes the edges.
class scan_history {
public:
    /// Starts to record each chip of `device`. It records nothing for a TC8168, which has no scan.
    scan_history(tm16xx::device& device, tm16xx::config settings);
    scan_history(const scan_history&) = delete;
    scan_history& operator=(const scan_history&) = delete;

    /// Schedules a check of the registers. Call it after each transaction, because a transaction
    /// may change RAM bits that have no LED, and the device's picture_changed() event misses those.
    void look_again() { transaction_ended_.notify(sc_core::SC_ZERO_TIME); }

    /// Returns the history as the type `Scan` of page/report.d.ts, or null for a chip that has no
    /// scan.
    nlohmann::json to_json() const;

    /// Returns the time resolution of the history. Register values that lasted for a shorter time
    /// may have been dropped. The result is zero if nothing was dropped.
    tm16xx::picoseconds resolution() const;

private:
    void look();

    tm16xx::device& device_;
    tm16xx::config settings_;
    std::vector<thinned_series<tm16xx::chip_state>> modules_;
    sc_core::sc_event transaction_ended_;
};

} // namespace tm16sim
