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

/// The state that the live page shows at one moment. It is a plain value, so that a server thread
/// can copy it and convert the copy to JSON without holding a lock.
struct live_snapshot {
    tm16xx::picoseconds time{};
    tm16xx::picture picture;
    std::optional<tm16xx::picoseconds> last_lit; ///< The last time at which any LED was lit.
    std::vector<device_state> modules;
    std::vector<bool> pressed; ///< For each key of the board, whether the key is down.
    std::deque<run_history::brief_frame> frames; ///< The latest transactions, newest first.
    std::uint64_t frame_count = 0;
    std::string uart;

    /// The record of the run. Its findings are updated with every snapshot. Its other members are
    /// updated only by set_record(), because diagnosing the run is too slow to do on every change.
    run_record record;

    bool slow = false; ///< True if the simulation cannot keep up with real time.
    bool paused = false;
    bool ended = false;

    /// Stores `run` in `record`, without the long lists that the page does not show.
    void set_record(run_record run);
    /// Returns the snapshot as JSON, with the field names of `LiveState` in page/live.d.ts.
    nlohmann::json to_json() const;
};

} // namespace tm16sim
