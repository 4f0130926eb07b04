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

/// Follows each press of a key from the switch to the wire that leads to the host. Its memory is
/// bounded, and it costs next to nothing while no press is on its way.
class key_watch {
public:
    explicit key_watch(tm16xx::device& device);

    /// Call it after the device has been told of the change.
    void add_key(const std::string& name, bool pressed);
    void add_frame(const tm16xx::frame& frame);

    /// All presses so far. Older ones that came equally far are counted together.
    std::vector<key_press> presses();

private:
    /// The latest press of a key.
    struct trail {
        key_press press;
        unsigned module = 0;
        std::map<tm16xx::rule, std::uint64_t> violations; ///< As of the last look.
    };

    void begin(const tm16xx::board::key& key);
    void look_at_scan(trail& followed);
    void follow_read(trail& followed, const tm16xx::frame& read);
    std::vector<tm16xx::finding> new_violations(trail& followed);

    tm16xx::device& device_;
    std::vector<tm16xx::device*> modules_;
    std::vector<std::optional<tm16xx::picoseconds>> last_reads_; ///< One for each module.
    const tm16xx::chip_descriptor* commands_ = nullptr;          ///< Null for a shift register.
    std::map<std::string, trail> latest_;
    std::map<std::pair<unsigned, key_press::step>, key_press> older_;
};

} // namespace tm16sim
