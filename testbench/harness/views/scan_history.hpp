#pragma once

#include "harness/views/thinned_series.hpp"

#include <tm16xx/chip_state.hpp>
#include <tm16xx/config.hpp>
#include <tm16xx/device.hpp>

#include <nlohmann/json_fwd.hpp>
#include <systemc>

#include <vector>

namespace tm16sim {

/// Keeps what is needed to draw the SEG and GRID pins at any time of a run.
///
/// Recording their edges would cost time and space for as long as the display is on. The scan
/// repeats, though, so this keeps the chip's registers whenever they change, and gives the page
/// one period of the library's own schedule to repeat.
class scan_history {
public:
    /// Starts to watch each module of `device` that scans by itself.
    scan_history(tm16xx::device& device, tm16xx::config settings);
    scan_history(const scan_history&) = delete;
    scan_history& operator=(const scan_history&) = delete;

    /// Call this after each transaction, which may have changed bits that no LED shows.
    void look_again() { transaction_ended_.notify(sc_core::SC_ZERO_TIME); }

    /// Returns the `Scan` of page/report.d.ts, or null for a chip that does not scan.
    nlohmann::json to_json() const;

    /// Registers that stood for less than this may be missing. It is zero if none are.
    tm16xx::picoseconds resolution() const;

private:
    void look();

    tm16xx::device& device_;
    tm16xx::config settings_;
    std::vector<thinned_series<tm16xx::chip_state>> modules_;
    sc_core::sc_event transaction_ended_;
};

} // namespace tm16sim
