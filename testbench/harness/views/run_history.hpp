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

/// Records what happens on a device over time, for the HTML report. In a long run it drops detail,
/// so that its memory use stays bounded.
class run_history {
public:
    /// A transaction whose lists of bytes may have been truncated.
    struct brief_frame {
        /// Keeps up to `max_bytes` written bytes and up to `max_bytes` read bytes.
        brief_frame(tm16xx::frame whole, std::size_t max_bytes);

        tm16xx::frame frame;
        std::size_t bytes_left_out = 0;
    };

    /// A picture, reduced to what a web page needs to draw it.
    struct look {
        explicit look(const tm16xx::picture& picture);

        std::string text;
        std::string brightness;     ///< The result of describe_brightness().
        std::vector<int> opacities; ///< The result of led_opacities().
    };

    struct key_change {
        tm16xx::picoseconds time{};
        std::string key;
        bool pressed = false;
    };

    /// Starts to record the device's picture and pins.
    run_history(tm16xx::device& device, const tm16xx::config& settings);
    run_history(const run_history&) = delete;
    run_history& operator=(const run_history&) = delete;

    void add_frame(const tm16xx::frame& frame);
    void add_key(const std::string& key, bool pressed);

    const thinned_series<look>& looks() const { return looks_; }
    const bus_probe& bus() const { return bus_; }
    const scan_history& scan() const { return scan_; }
    const excerpts<key_change>& keys() const { return keys_; }

    /// Returns the transactions that were kept. They come from the start of the run, from its end
    /// and from around the findings. Elsewhere, only transactions that differ from the recent ones
    /// are kept.
    excerpts<brief_frame>::numbered frames() const;
    std::uint64_t frame_count() const { return frames_.count(); }

private:
    thinned_series<look> looks_;
    scan_history scan_;
    /// The number of bytes that may still be spent on storing long transactions untruncated.
    std::size_t spare_bytes_ = 200'000;
    excerpts<brief_frame> frames_{10'000, 64};
    thinned_series<std::pair<std::uint64_t, brief_frame>> new_frames_{10'000};
    excerpts<key_change> keys_{2000, 200};
    bus_probe bus_{[this] { frames_.mark(); }};
};

} // namespace tm16sim
