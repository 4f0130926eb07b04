#pragma once

#include "chip_link.hpp"

namespace tm16xx::detail {

/// The host's side of the serial bus. A request is one call such as select() or write(). This class
/// decides when each request happens, and passes it to a chip_link as one or more transfers.
///
/// A request begins at `delay` from now, or when the bus becomes free if that is later. The link
/// then advances the caller's local time to the end of the request.
class serial_master {
public:
    /// The arguments must outlive this object.
    serial_master(chip_link& link, const chip_descriptor& chip) : link_{link}, chip_{chip} {}

    /// Returns the default clock period. It is 1 µs, unless the chip needs a slower clock in a
    /// read.
    std::uint32_t default_period_ns() const;
    bool selected() const { return chip_.link.two_wire ? transaction_.open : !link_.host().stb; }
    bool reading() const { return chip_.link.two_wire ? transaction_.reading : link_.reading(); }
    /// Returns true if the chip acknowledged the last byte, or if its protocol has no ACK.
    bool acknowledged() const { return acknowledged_; }

    /// Returns the time at which all requests so far will have finished.
    picoseconds free_at() const { return free_at_; }
    /// Returns the time at which a request with this delay would begin.
    picoseconds begin(const sc_core::sc_time& delay) const;

    /// Begins a transaction by lowering STB, or with a start condition on a two-wire chip.
    void select(pacing pace, sc_core::sc_time& delay);
    /// Ends the transaction by raising STB, or with a stop condition on a two-wire chip.
    void deselect(pacing pace, sc_core::sc_time& delay);
    /// Sends a byte, and returns the byte that was sampled on DIO.
    std::uint8_t write(std::uint8_t byte, pacing pace, sc_core::sc_time& delay);
    /// Receives a byte. On a two-wire chip, the host sends an ACK if `acknowledge` is true.
    std::uint8_t read(pacing pace, sc_core::sc_time& delay, bool acknowledge = false);

    /// Sends a start condition or a repeated start. Call it only for a two-wire chip.
    void start(pacing pace, sc_core::sc_time& delay);

    /// Abandons the open transaction and releases the wires. Call this if the thread that is
    /// sending the transaction is killed or reset.
    void abandon() {
        transaction_ = {};
        link_.release_wires();
    }

    /// Sets the pins directly, for a host that bit-bangs them.
    void drive(serial_levels levels, const sc_core::sc_time& delay);
    /// Stores pin levels that the host sets during a reset. The chip sees them when the reset ends.
    void drive_in_reset(serial_levels levels) { driven_ = levels; }

    /// Adds timing uncertainty to the next change of the pins. See serial_device::add_slack().
    void add_slack(picoseconds slack) { slack_ += slack; }

    /// Stores a byte in the display RAM for a debugger. The store takes effect after all earlier
    /// traffic, and causes no edge on the bus.
    void poke(unsigned address, std::uint8_t value);

    /// Discards all traffic and power-cycles the chip. `held` is true if the reset input is still
    /// high. If `held` is false, the pins return to the logic levels that a bit-banging host last
    /// set.
    void reset(bool held);

private:
    /// Returns the time at which a request begins, and warns if traffic is piling up.
    picoseconds start_request(pacing pace, const sc_core::sc_time& delay);
    void watch_lag(picoseconds asked);
    /// Ends a request at `time`, and advances the caller's local time to match.
    void end_request(picoseconds time, pacing pace, sc_core::sc_time& delay);
    void set_levels(picoseconds time, serial_levels levels, host_kind by);
    std::uint8_t clock(transfer::kind_type kind, std::uint8_t byte, pacing pace,
                       sc_core::sc_time& delay);

    // The following functions are defined in serial_master_two_wires.cpp.
    void stop(pacing pace, sc_core::sc_time& delay);
    std::uint8_t clock_two_wires(std::uint8_t byte, bool ninth_bit, pacing pace,
                                 sc_core::sc_time& delay);
    bool clock_bit(picoseconds& time, bool bit, pacing pace);
    void set_open_drains(picoseconds time, bool clk, bool dio);
    picoseconds period(pacing pace) const;

    chip_link& link_;
    const chip_descriptor& chip_;
    const timing_limits& limits_ = chip_.limits;
    frame_progress transaction_; ///< The progress of the current transaction on a two-wire chip.
    bool acknowledged_ = true;
    std::optional<serial_levels> driven_; ///< The levels that a bit-banging host last set.
    picoseconds slack_{};

    picoseconds reset_at_{};
    picoseconds free_at_{};
    picoseconds last_change_ = -std::chrono::seconds{1};
    picoseconds earliest_clock_{};    ///< The end of the pause (tWAIT) that follows a read command.
    picoseconds earliest_deselect_{}; ///< The earliest time at which the datasheet lets STB rise.

    /// The time at which the bus will have sent the backlog of traffic that watch_lag() detected.
    picoseconds backlog_end_{};
    unsigned late_calls_ = 0; ///< The number of requests that were made during that backlog.
    bool warned_of_lag_ = false;

public:
    /// The clock period in nanoseconds. A value below 2 is treated as 2, so that the rising and
    /// falling CLK edges have different times.
    std::uint32_t period_ns = default_period_ns();
};

} // namespace tm16xx::detail
