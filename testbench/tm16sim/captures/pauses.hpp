#pragma once

#include "tm16sim/captures/wire_sample.hpp"

#include <deque>

// For inputs that do not show where a frame ends.

namespace tm16sim {

/// Whether bytes are a frame as the datasheets show it.
bool is_usual_frame(std::uint8_t command, std::size_t bytes);

/// Whether a first byte is one that the TM1650 or a relative answers to.
bool is_tm1650_address(unsigned byte);

std::uint8_t in_other_bit_order(std::uint8_t byte);

struct timed_bit {
    tm16xx::picoseconds pause; ///< The longest with no clock edge since the bit before.
    bool value;
};

/// The length from which pauses part these bits into the most sensible frames.
tm16xx::picoseconds pause_between_frames(const std::vector<timed_bit>& bits);

/// Makes up STB from the pauses of CLK.
class strobe_maker {
public:
    /// Finds the pause from the first samples.
    explicit strobe_maker(const std::vector<wire_sample>& first);

    tm16xx::picoseconds pause() const { return pause_; }

    /// Takes the next sample, or nothing at the end, and adds to `out` those that are now known.
    void add(const std::optional<wire_sample>& next, std::deque<wire_sample>& out);

private:
    void put(tm16xx::picoseconds until, level strobe, std::deque<wire_sample>& out);

    tm16xx::picoseconds pause_;
    std::deque<wire_sample> held_;    ///< Since the last clock edge.
    std::optional<wire_sample> last_; ///< That was put out.
    tm16xx::picoseconds last_edge_{};
};

} // namespace tm16sim
