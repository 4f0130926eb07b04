#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

/// Holds the edges of the serial interface against the datasheet's limits, and keeps the worst
/// value of each. It is told of CLK only within a frame.
class timing_checks {
public:
    timing_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void set_host(host_kind host) { host_ = host; }

    void stb_fell(picoseconds time);
    void stb_rose(picoseconds time);
    void clk_fell(picoseconds time);
    void clk_rose(picoseconds time, bool host_writes);
    void dio_changed(picoseconds time);
    void read_command_ended(picoseconds time) { read_command_ = time; }

    /// Whether a clock with these halves, whose data changes as it falls, can neither break a limit
    /// nor be the worst so far.
    bool indifferent_to(picoseconds low, picoseconds high) const;
    /// Stands for the clocks of such a byte after its first falling edge.
    void skip_to_last_rise(picoseconds time, bool host_writes);

    /// Drops all that is being measured.
    void forget_edges();

    std::vector<timing_margin> margins() const { return {margins_.begin(), margins_.end()}; }

private:
    static constexpr auto timing_rules = static_cast<std::size_t>(rule::read_wait) + 1;

    void measure(rule id, picoseconds since, picoseconds time, const char* what);
    static std::string pin_advice(rule id);
    std::string controller_advice(rule id) const;

    const chip_descriptor& chip_;
    finding_log& log_;
    picoseconds sample_period_;
    bool timed_;
    host_kind host_ = host_kind::pins;
    std::array<timing_margin, timing_rules> margins_;

    // The edges from which something is being measured, or `never`.
    picoseconds stb_rise_ = never;
    picoseconds clk_fall_ = never;
    picoseconds clk_rise_ = never;
    picoseconds dio_change_ = never;
    picoseconds written_bit_ = never;
    picoseconds read_command_ = never;
};

} // namespace tm16xx::detail
