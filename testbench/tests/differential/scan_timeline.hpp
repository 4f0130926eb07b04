#pragma once

#include "tests/differential/timeline.hpp"

namespace differential {

/// Builds a sequence for a three-wire chip.
class scan_timeline : public timeline {
public:
    scan_timeline(const reference::setup& setup, std::uint32_t seed);

    const reference::variant& variant() const { return setup_.chip; }
    const host_pins& pins() const { return chip_.pins(); }
    ns now() const override { return chip_.now(); }
    void add(const step& next) override;

private:
    /// The part of the scan between two restarts.
    struct epoch {
        ns start;
        unsigned grids;
    };

    void run_to(ns time) override { chip_.run_to(time); }
    ns boundary_from(ns time) override { return aim_from(time, std::nullopt); }
    void add_key_changes() override;

    /// Returns a time at which the given KS line is sampled, or a random boundary of the scan if no
    /// line is given. The result is not before `time`, and is sometimes 1 ns off on purpose.
    ns aim_from(ns time, std::optional<unsigned> sample_of_ks);

    reference::setup setup_;
    reference::chip chip_;
    std::vector<epoch> epochs_;
    std::optional<ns> access_start_;
};

} // namespace differential
