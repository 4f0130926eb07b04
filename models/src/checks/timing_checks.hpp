#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

/// Holds the edges of the serial interface against the datasheet's limits, and keeps the worst
/// value of each. It is told of CLK only within a frame.
class timing_checks {
public:
    timing_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Tells who makes the next edge, and by how much that may really be later.
    void set_host(host_kind host, picoseconds slack) {
        host_ = host;
        slack_ += slack;
    }

    void stb_fell(picoseconds time);
    void stb_rose(picoseconds time);
    void clk_fell(picoseconds time);
    void start_or_stop(picoseconds time, bool start);
    /// `in_key_byte` tells that the period which ends here was between two key bits of a two-wire
    /// chip.
    void clk_rose(picoseconds time, bool host_writes, bool in_key_byte = false);
    void dio_changed(picoseconds time);
    void read_command_ended(picoseconds time) { read_command_ = at(time); }

    /// Whether a clock with these halves, whose data changes as it falls, can neither break a limit
    /// nor be the worst so far.
    bool indifferent_to(picoseconds low, picoseconds high) const;
    /// Stands for the clocks of such a byte after its first falling edge.
    void skip_to_last_rise(picoseconds time, bool host_writes);

    /// Drops all that is being measured.
    void forget_edges();

    /// Returns those of the limits that the chip has.
    std::vector<timing_margin> margins() const;

private:
    static constexpr auto timing_rules = static_cast<std::size_t>(rule::read_wait) + 1;

    struct edge {
        picoseconds time = never;
        picoseconds slack{}; ///< All that there was up to it.
    };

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

    // The edges from which something is being measured, if any.
    edge stb_rise_;
    edge clk_fall_;
    edge clk_rise_;
    edge dio_change_;
    edge written_bit_;
    edge read_command_;
    edge start_;
};

} // namespace tm16xx::detail
