#pragma once

#include "tests/differential/timeline.hpp"

namespace differential {

/// A sequence under construction for a three-wire chip.
class scan_timeline : public timeline {
public:
    scan_timeline(const reference::setup& setup, std::uint32_t seed);

    const reference::variant& variant() const { return setup_.chip; }
    const host_pins& pins() const { return chip_.pins(); }
    ns now() const override { return chip_.now(); }
    void add(const step& next) override;

private:
    /// The scan from one restart to the next.
    struct epoch {
        ns start;
        unsigned grids;
    };

    void run_to(ns time) override { chip_.run_to(time); }
    ns boundary_from(ns time) override { return aim_from(time, std::nullopt); }
    void add_key_changes() override;

    /// Returns a time on or beside the sample of this KS line, or else any boundary.
    ns aim_from(ns time, std::optional<unsigned> sample_of_ks);

    reference::setup setup_;
    reference::chip chip_;
    std::vector<epoch> epochs_;
    std::optional<ns> access_start_;
};

} // namespace differential
