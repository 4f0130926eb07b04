#pragma once

#include "checks/command_checks.hpp"
#include "checks/read_checks.hpp"
#include "checks/timing_checks.hpp"

namespace tm16xx::detail {

/// The base class of the checks for one kind of link. A link is the serial bus, which has either
/// three wires or two. A derived class watches the wires and checks the rules of its own link. It
/// passes the edges, bits and bytes on to the checks that both links share: timing_checks,
/// command_checks and read_checks.
class link_checks {
public:
    virtual ~link_checks() = default;

    /// Checks one change of the wires. `driven` has the logic levels that are driven, and `seen`
    /// has the logic levels that the chip sees. The two differ while a released wire is rising. The
    /// first call gives the initial state of the wires, and starts no timing measurement.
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
    /// `settings` must have its defaults filled in by completed(), from power_on.hpp. The arguments
    /// must outlive this object.
    link_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Returns the bit that the host is writing. If DIO has no defined logic level, this function
    /// also raises the finding `floating-input`, unless `trusted` is false.
    bool sample_written(picoseconds time, const serial_levels& levels, bool trusted = true);

    const chip_descriptor& chip_;
    finding_log& log_;
    const bool pulled_up_;
    timing_checks timing_;
    command_checks commands_;
    read_checks reads_;
};

} // namespace tm16xx::detail
