#pragma once

#include "checks/command_checks.hpp"
#include "checks/read_checks.hpp"
#include "checks/timing_checks.hpp"

namespace tm16xx::detail {

/// The base class of the checks for one kind of link, which is three-wire or two-wire. A derived
/// class follows the wires and checks the rules of its own link. It passes the edges, bits and
/// bytes on to the timing, command and read checks, which both links share.
class link_checks {
public:
    virtual ~link_checks() = default;

    /// Checks one change of the wires. `driven` has the levels that are driven, and `seen` has the
    /// levels that the chip sees. The two differ while a released wire is rising. The first call
    /// gives the levels at time zero, which are not timed as edges.
    virtual void update(picoseconds time, const serial_levels& driven,
                        const serial_levels& seen) = 0;
    virtual void restore(const chip_state& state) = 0;

    /// Returns true if a byte with these CLK low and high times can be checked by skip_clocks(),
    /// with the same findings and margins as if each edge were passed to update().
    virtual bool can_skip_clocks(picoseconds /*low*/, picoseconds /*high*/) const { return false; }
    /// Checks a whole byte in one step, given the times of its first and last CLK edges.
    virtual void skip_clocks(picoseconds /*first_fall*/, picoseconds /*last_rise*/,
                             std::uint8_t /*value*/) {}

    timing_checks& timing() { return timing_; }
    command_checks& commands() { return commands_; }
    read_checks& reads() { return reads_; }

protected:
    /// `settings` must be the result of completed(). The arguments must outlive this object.
    link_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Returns the bit that the host is writing. If DIO has no defined level and `trusted` is true,
    /// this also raises `floating-input`.
    bool sample_written(picoseconds time, const serial_levels& levels, bool trusted = true);

    const chip_descriptor& chip_;
    finding_log& log_;
    const bool pulled_up_;
    timing_checks timing_;
    command_checks commands_;
    read_checks reads_;
};

} // namespace tm16xx::detail
