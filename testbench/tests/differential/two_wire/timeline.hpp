#pragma once

#include "tests/differential/timeline.hpp"
#include "tests/differential/two_wire/reference_bus.hpp"

namespace differential::two_wire {

/// A sequence under construction for a two-wire chip.
class bus_timeline : public timeline {
public:
    bus_timeline(const reference::two_wire::setup& setup, const dice& random);

    const reference::two_wire::variant& chip() const { return setup_.chip; }
    ns now() const override { return chip_.now(); }
    void add(const step& next) override;

    /// Returns how long CLK takes to rise after a host has let it go high in this way.
    ns clk_rise(reference::high_by how) const;

    /// Waits until the keys can have been latched, or for a part of that time.
    void wait_for_keys();

    /// Waits until no delayed change of CLK or DIO falls on the present instant.
    void avoid_delayed_change();

    /// Whether the finished run has two events in one instant whose order the manual leaves open,
    /// such as an edge of the host and a delayed change of a wire.
    bool has_race(const sequence& run) const;

private:
    void run_to(ns time) override;
    ns boundary_from(ns time) override;
    void add_key_changes() override;
    bool byte_acts_at(ns time) const override;

    /// Returns the first time from `time` on at which the scan is at `position` in its `period`.
    /// Both count sixteenths of a slot. Now and then the result is one nanosecond off.
    ns next_position(ns time, unsigned position, unsigned period);
    ns sample_from(ns time, unsigned line);

    reference::two_wire::setup setup_;
    reference::two_wire::chip chip_;
    std::vector<ns> power_ons_{ns{}};
    std::vector<std::pair<ns, ns>> accesses_; ///< The start and the end of each.
};

/// Returns a random run for a two-wire chip: its edges, and often byte calls that make them.
sequence random_traffic(const reference::two_wire::setup& setup, std::uint32_t seed);

} // namespace differential::two_wire
