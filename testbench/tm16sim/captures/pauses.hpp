#pragma once

#include "tm16sim/captures/wire_sample.hpp"

#include <deque>

// Finds the boundaries of transactions from the pauses between them, for inputs that lack STB.

namespace tm16sim {

/// Returns whether the datasheets show a transaction that starts with `command` and has `bytes`
/// bytes in total.
bool is_plausible_transaction(std::uint8_t command, std::size_t bytes);

/// Returns whether the TM1650 or one of its relatives acknowledges this first byte.
bool is_tm1650_address(unsigned byte);

/// Returns a byte with its bits reversed.
std::uint8_t in_other_bit_order(std::uint8_t byte);

/// One bit on the bus, and the pause before it.
struct timed_bit {
    tm16xx::picoseconds pause; ///< The longest time without a clock edge since the previous bit.
    bool value;
};

/// Returns the length of pause that best splits `bits` into plausible transactions. Each pause of
/// at least this length ends a transaction.
tm16xx::picoseconds pause_between_transactions(const std::vector<timed_bit>& bits);

/// Generates an STB signal for a capture that lacks one. STB is high during each long pause of CLK.
class strobe_maker {
public:
    /// Chooses, from the first samples of the capture, how long a pause must be to raise STB.
    explicit strobe_maker(const std::vector<wire_sample>& first);

    tm16xx::picoseconds pause() const { return pause_; }

    /// Accepts the next sample, or std::nullopt at the end of the capture. Appends to `out` the
    /// samples whose STB level is now known.
    void add(const std::optional<wire_sample>& next, std::deque<wire_sample>& out);

private:
    void put(tm16xx::picoseconds until, level strobe, std::deque<wire_sample>& out);

    tm16xx::picoseconds pause_;
    std::deque<wire_sample> held_;    ///< The samples since the last clock edge.
    std::optional<wire_sample> last_; ///< The latest sample that was output.
    tm16xx::picoseconds last_edge_{};
};

} // namespace tm16sim
