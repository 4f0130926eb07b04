#pragma once

#include "chip_link.hpp"

namespace tm16xx::detail {

/// The host's end of the wires: it gives each request its place in time. A request begins `delay`
/// from now or when the line is free, and the link makes the caller spend the time up to its end.
class serial_master {
public:
    /// The arguments have to outlive this object.
    serial_master(chip_link& link, const chip_descriptor& chip) : link_{link}, chip_{chip} {}

    /// Returns 1 µs, or the shortest period that the chip allows in a read if that is longer.
    std::uint32_t default_period_ns() const;
    bool selected() const { return chip_.link.two_wire ? transaction_.open : !link_.host().stb; }
    bool reading() const { return chip_.link.two_wire ? transaction_.reading : link_.reading(); }
    /// Whether the last byte that was written got its ACK. Without a ninth clock, each byte does.
    bool acknowledged() const { return acknowledged_; }

    /// When all requests so far are through.
    picoseconds free_at() const { return free_at_; }
    /// When a request would begin.
    picoseconds begin(const sc_core::sc_time& delay) const;

    /// On two wires these give a start and a stop condition.
    void select(pacing pace, sc_core::sc_time& delay);
    void deselect(pacing pace, sc_core::sc_time& delay);
    std::uint8_t write(std::uint8_t byte, pacing pace, sc_core::sc_time& delay);
    /// On two wires, the host can `acknowledge` the byte that it has read.
    std::uint8_t read(pacing pace, sc_core::sc_time& delay, bool acknowledge = false);

    /// Gives a start condition, also inside a transaction. This is only for two wires.
    void start(pacing pace, sc_core::sc_time& delay);

    /// Ends the transaction of a thread that is being killed.
    void abandon() {
        transaction_ = {};
        link_.let_go();
    }

    /// Sets the wires directly.
    void drive(serial_levels levels, const sc_core::sc_time& delay);
    /// Notes levels that the chip is not to see before reset().
    void drive_in_reset(serial_levels levels) { driven_ = levels; }

    /// It goes with the next change of the wires.
    void add_slack(picoseconds slack) { slack_ += slack; }

    /// Stores a byte in the RAM after all traffic so far, with none of its own.
    void poke(unsigned address, std::uint8_t value);

    /// Drops all traffic and power-cycles the chip. Unless it is `held`, the chip then sees the
    /// levels that drive() last set.
    void reset(bool held);

private:
    picoseconds take_turn(pacing pace, const sc_core::sc_time& delay);
    void watch_lag(picoseconds asked);
    void end(picoseconds time, pacing pace, sc_core::sc_time& delay);
    void set_levels(picoseconds time, serial_levels levels, host_kind by);
    std::uint8_t clock(transfer::kind_type kind, std::uint8_t byte, pacing pace,
                       sc_core::sc_time& delay);

    // These are in serial_master_two_wires.cpp.
    void stop(pacing pace, sc_core::sc_time& delay);
    std::uint8_t clock_two_wires(std::uint8_t byte, bool ninth_bit, pacing pace,
                                 sc_core::sc_time& delay);
    bool clock_bit(picoseconds& time, bool bit, pacing pace);
    void set_open_drains(picoseconds time, bool clk, bool dio);
    picoseconds period(pacing pace) const;

    chip_link& link_;
    const chip_descriptor& chip_;
    const timing_limits& limits_ = chip_.limits;
    frame_progress transaction_; ///< What this host has sent on two wires.
    bool acknowledged_ = true;
    std::optional<serial_levels> driven_;
    picoseconds slack_{};

    picoseconds reset_at_{};
    picoseconds free_at_{};
    picoseconds last_change_ = -std::chrono::seconds{1};
    picoseconds next_clock_{};  ///< Not before tWAIT has passed.
    picoseconds frame_until_{}; ///< STB stays low until then.

    picoseconds pile_end_{};
    unsigned late_calls_ = 0; ///< Those that came before `pile_end_`.
    bool warned_of_lag_ = false;

public:
    /// The clock runs at 2 ns if the period is shorter, which keeps its edges apart.
    std::uint32_t period_ns = default_period_ns();
};

} // namespace tm16xx::detail
