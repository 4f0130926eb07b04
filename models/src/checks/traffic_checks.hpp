#pragma once

#include "checks/link_checks.hpp"

#include <memory>

namespace tm16xx::detail {

/// Every rule that can be checked by listening to a chip's wires. It has no kernel in it.
class traffic_checks {
public:
    /// `settings` are completed(). The arguments have to outlive this object.
    traffic_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// The first call gives the levels at time zero, which are no edges that firmware made.
    void update(picoseconds time, const serial_levels& levels);

    /// Returns when something next happens without an edge, or `never`. Call advance() then.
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
