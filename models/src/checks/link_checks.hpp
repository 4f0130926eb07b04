#pragma once

#include "checks/command_checks.hpp"
#include "checks/read_checks.hpp"
#include "checks/timing_checks.hpp"

namespace tm16xx::detail {

/// Follows the wires of one kind of link, and checks the rules of that link. It passes the edges,
/// bits and bytes on to the checks that all links share.
class link_checks {
public:
    virtual ~link_checks() = default;

    /// Takes the levels as they are driven, and as the chip sees them, which differ while a wire is
    /// rising. The first call gives the levels at time zero, which are no edges that firmware made.
    virtual void update(picoseconds time, const serial_levels& driven,
                        const serial_levels& seen) = 0;
    virtual void restore(const chip_state& state) = 0;

    /// Whether skip_clocks() would find and measure the same as the edges of such a byte.
    virtual bool can_skip_clocks(picoseconds /*low*/, picoseconds /*high*/) const { return false; }
    virtual void skip_clocks(picoseconds /*first_fall*/, picoseconds /*last_rise*/,
                             std::uint8_t /*value*/) {}

    timing_checks& timing() { return timing_; }
    command_checks& commands() { return commands_; }
    read_checks& reads() { return reads_; }

protected:
    /// `settings` are completed(). The arguments have to outlive this object.
    link_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Checks that a bit which the host writes has a level, and returns that bit.
    bool sample_written(picoseconds time, const serial_levels& levels, bool trusted = true);

    const chip_descriptor& chip_;
    finding_log& log_;
    const bool pulled_up_;
    timing_checks timing_;
    command_checks commands_;
    read_checks reads_;
};

} // namespace tm16xx::detail
