#pragma once

#include "tests/differential/timeline.hpp"
#include "tests/differential/two_wire/reference_bus.hpp"

namespace differential::two_wire {

/// Builds a sequence for a two-wire chip.
class bus_timeline : public timeline {
public:
    bus_timeline(const reference::two_wire::setup& setup, const dice& random);

    const reference::two_wire::variant& chip() const { return setup_.chip; }
    ns now() const override { return chip_.now(); }
    void add(const step& next) override;

    /// Returns how long CLK takes to rise after a host has let it go high in this way.
    ns clk_rise(reference::high_by how) const;

    /// Waits for a random time of up to three key scans.
    void wait_for_keys();

    /// Waits until no delayed change of CLK or DIO falls on the present instant.
    void avoid_delayed_change();

    /// Returns true if the sequence has two simultaneous events whose order the manual does not
    /// define, such as an edge from the host and a delayed change of a wire.
    bool has_race(const sequence& run) const;

private:
    void run_to(ns time) override;
    ns boundary_from(ns time) override;
    void add_key_changes() override;
    bool byte_acts_at(ns time) const override;

    /// Returns the first time, not before `time`, at which the scan reaches `position` modulo
    /// `period`. Both values are in sixteenths of a slot. The result is sometimes 1 ns off on
    /// purpose.
    ns next_position(ns time, unsigned position, unsigned period);
    ns sample_from(ns time, unsigned line);

    reference::two_wire::setup setup_;
    reference::two_wire::chip chip_;
    std::vector<ns> power_ons_{ns{}};
    std::vector<std::pair<ns, ns>> accesses_; ///< The start and end time of each bus access.
};

/// Returns a random sequence for a two-wire chip. It always holds the edges, and often also the
/// byte calls that produce those edges.
sequence random_traffic(const reference::two_wire::setup& setup, std::uint32_t seed);

} // namespace differential::two_wire
