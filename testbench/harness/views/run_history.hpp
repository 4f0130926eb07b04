#pragma once

#include "harness/views/bus_probe.hpp"
#include "harness/views/excerpts.hpp"
#include "harness/views/scan_history.hpp"
#include "harness/views/thinned_series.hpp"

#include <tm16xx/config.hpp>
#include <tm16xx/device.hpp>

#include <string>
#include <vector>

namespace tm16sim {

/// What happened on a device over time, in memory that does not grow with the run.
class run_history {
public:
    /// A frame with no more than its first bytes.
    struct brief_frame {
        /// It keeps up to `max_bytes` in each direction.
        brief_frame(tm16xx::frame whole, std::size_t max_bytes);

        tm16xx::frame frame;
        std::size_t bytes_left_out = 0;
    };

    struct look {
        explicit look(const tm16xx::picture& picture);

        std::string text;
        std::string brightness;
        std::vector<int> opacities;
    };

    struct key_change {
        tm16xx::picoseconds time{};
        std::string key;
        bool pressed = false;
    };

    /// Starts to watch the device's picture and pins.
    run_history(tm16xx::device& device, const tm16xx::config& settings);
    run_history(const run_history&) = delete;
    run_history& operator=(const run_history&) = delete;

    void add_frame(const tm16xx::frame& frame);
    void add_key(const std::string& key, bool pressed);

    const thinned_series<look>& looks() const { return looks_; }
    const bus_probe& bus() const { return bus_; }
    const scan_history& scan() const { return scan_; }
    const excerpts<key_change>& keys() const { return keys_; }

    /// The frames at the start, at the end and around findings, and in between those that are news.
    excerpts<brief_frame>::numbered frames() const;
    std::uint64_t frame_count() const { return frames_.count(); }

private:
    thinned_series<look> looks_;
    scan_history scan_;
    std::size_t spare_bytes_ = 200'000; ///< How much more may be kept of long transactions.
    excerpts<brief_frame> frames_{10'000, 64};
    thinned_series<std::pair<std::uint64_t, brief_frame>> new_frames_{10'000};
    excerpts<key_change> keys_{2000, 200};
    bus_probe bus_{[this] { frames_.mark(); }};
};

} // namespace tm16sim
