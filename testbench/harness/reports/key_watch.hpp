#pragma once

#include "harness/reports/key_press.hpp"

#include <tm16xx/device.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {

/// Tracks each key press from the switch to the wire that leads to the host, so that why_no_keys()
/// in diagnosis.hpp can say where a press was lost. Its memory use is bounded, and it does almost
/// no work while no press is pending.
class key_watch {
public:
    explicit key_watch(tm16xx::device& device);

    /// Records a press or release. Call it after the key has been set on the device.
    void add_key(const std::string& name, bool pressed);
    /// Records a finished transaction, which may be a key read.
    void add_frame(const tm16xx::frame& frame);

    /// Returns all presses so far. Older presses that reached the same step share one record.
    std::vector<key_press> presses();

private:
    /// The latest press of one key, with the state that is needed to track it.
    struct tracked_press {
        key_press press;
        unsigned module = 0;
        std::map<tm16xx::rule, std::uint64_t> violations; ///< Each rule's count when last checked.
    };

    /// Starts to track a new press of `key`.
    void begin(const tm16xx::board::key& key);
    /// Advances the press to the next step if the scan has found the key.
    void look_at_scan(tracked_press& followed);
    /// Advances the press according to what a key read delivered.
    void follow_read(tracked_press& followed, const tm16xx::frame& read);
    /// Returns the findings that have gained violations since the previous call for this press.
    std::vector<tm16xx::finding> new_violations(tracked_press& followed);

    tm16xx::device& device_;
    std::vector<tm16xx::device*> modules_;
    /// For each display module on the bus, the time of its latest key read.
    std::vector<std::optional<tm16xx::picoseconds>> last_reads_;
    /// The chip's descriptor, or null for a TC8168.
    const tm16xx::chip_descriptor* commands_ = nullptr;
    std::map<std::string, tracked_press>
        latest_; ///< The latest press of each key, by the key's name.
    /// All earlier presses, merged by their source and by the step that they reached.
    std::map<std::pair<unsigned, key_press::step>, key_press> older_;
};

} // namespace tm16sim
