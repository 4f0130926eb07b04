#pragma once

#include "harness/reports/run_record.hpp"
#include "harness/views/run_history.hpp"

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// What the live page shows at one moment. It is a plain value, so that the server's threads can
/// render a copy of it.
struct live_snapshot {
    tm16xx::picoseconds time{};
    tm16xx::picture picture;
    std::optional<tm16xx::picoseconds> last_lit; ///< When any LED was last seen lit.
    std::vector<device_state> modules;
    std::vector<bool> pressed;
    std::deque<run_history::brief_frame> frames; ///< The latest is the first.
    std::uint64_t frame_count = 0;
    std::string uart;

    /// The chip and the findings are up to date. The rest is from the latest diagnosis, which costs
    /// too much to be made for every change.
    run_record record;

    bool slow = false;
    bool paused = false;
    bool ended = false;

    /// Takes the record's diagnosis, and drops its long lists, which the page does not show.
    void set_record(run_record run);
    /// Returns those members of the `LiveState` of page/live.d.ts that are about the run.
    nlohmann::json to_json() const;
};

} // namespace tm16sim
