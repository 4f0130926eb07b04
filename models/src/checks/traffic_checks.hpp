#pragma once

#include "checks/link_checks.hpp"

#include <memory>

namespace tm16xx::detail {

/// Checks every rule that can be checked by watching a chip's serial wires. This class is plain
/// C++, and does not use the SystemC kernel.
class traffic_checks {
public:
    /// `settings` must have its defaults filled in by completed(), from power_on.hpp. The arguments
    /// must outlive this object.
    traffic_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Checks one change of the wires. The first call gives the initial state of the wires, and
    /// starts no timing measurement.
    void update(picoseconds time, const serial_levels& levels);

    /// Returns the next time at which advance() must be called even if no edge comes, or `never`.
    picoseconds deadline() const;
    void advance(picoseconds time);

    bool can_skip_clocks(picoseconds low, picoseconds high) const {
        return link_->can_skip_clocks(low, high);
    }
    void skip_clocks(picoseconds first_fall, picoseconds last_rise, std::uint8_t value) {
        link_->skip_clocks(first_fall, last_rise, value);
    }

    void restore(const chip_state& state) { link_->restore(state); }
    void set_host(host_kind host, picoseconds slack) { link_->timing().set_host(host, slack); }
    void host_looked(std::optional<picoseconds> early) { link_->reads().host_looked(early); }

    const timing_checks& timing() const { return link_->timing(); }
    command_checks& commands() { return link_->commands(); }

private:
    void finish_rises_before(picoseconds time);

    slow_wires wires_;
    serial_levels driven_;
    std::unique_ptr<link_checks> link_;
};

} // namespace tm16xx::detail
