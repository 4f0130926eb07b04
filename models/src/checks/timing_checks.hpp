#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

/// Checks the edges of the serial interface against the datasheet's timing limits, and records the
/// shortest interval for each limit that has a margin. The caller reports CLK edges only during a
/// transaction.
class timing_checks {
public:
    timing_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Records which kind of host produces the next edge. If the CPU's timing is only an estimate,
    /// `slack` says how much later that edge could come on real hardware.
    void set_host(host_kind host, picoseconds slack) {
        host_ = host;
        slack_ += slack;
    }

    void stb_fell(picoseconds time);
    void stb_rose(picoseconds time);
    void clk_fell(picoseconds time);
    void start_or_stop(picoseconds time, bool start);
    /// Checks a rising CLK edge. `in_key_byte` is true if both this edge and the previous rising
    /// edge belong to the key byte of a two-wire chip.
    void clk_rose(picoseconds time, bool host_writes, bool in_key_byte = false);
    void dio_changed(picoseconds time);
    void read_command_ended(picoseconds time) { read_command_ = at(time); }

    /// Returns true if a clock with these low and high times can neither violate a limit nor set a
    /// new shortest interval. DIO is assumed to change on the falling CLK edge.
    bool cannot_affect_margins(picoseconds low, picoseconds high) const;
    /// Moves on to the last rising CLK edge of a byte, without measuring the edges in between.
    void skip_to_last_rise(picoseconds time, bool host_writes);

    /// Cancels all measurements that are in progress.
    void forget_edges();

    /// Returns the margin for each timing limit that applies to this chip.
    std::vector<timing_margin> margins() const;

private:
    static constexpr auto timing_rules = static_cast<std::size_t>(rule::read_wait) + 1;

    struct edge {
        picoseconds time = never;
        /// The sum of all `slack` values that were passed to set_host() before this edge.
        picoseconds slack{};
    };

    /// The length of an interval between two edges. `usual` is the simulated length, and `slowest`
    /// is that length plus the slack of the edges in the interval.
    struct span {
        picoseconds usual;
        picoseconds slowest;
    };

    edge at(picoseconds time) const { return {time, slack_}; }
    void report(const timing_margin& margin, picoseconds time, span taken, const char* what);
    void measure(rule id, edge since, picoseconds time, const char* what);
    void check(const timing_margin& margin, edge since, picoseconds time, const char* what);
    static std::string pin_advice(rule id);
    std::string controller_advice(rule id) const;

    const chip_descriptor& chip_;
    finding_log& log_;
    picoseconds sample_period_;
    bool timed_;
    picoseconds slack_{};
    host_kind host_ = host_kind::pins;
    std::array<timing_margin, timing_rules> margins_;

    // Each of these members holds the edge at which a measurement began. Its time is `never` if
    // that measurement is not in progress.
    edge stb_rise_;
    edge clk_fall_;
    edge clk_rise_;
    edge dio_change_;
    edge written_bit_;
    edge read_command_;
    edge start_;
};

} // namespace tm16xx::detail
