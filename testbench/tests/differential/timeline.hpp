#pragma once

#include "tests/differential/sequence.hpp"

#include <random>

namespace differential {

/// Random choices that are the same with every standard library, as the distributions are not.
class dice {
public:
    /// Each chip and board gets other choices from the same seed.
    dice(const reference::setup& setup, std::uint32_t seed);

    unsigned below(std::uint64_t limit) { return static_cast<unsigned>(engine_() % limit); }
    bool one_in(unsigned n) { return below(n) == 0; }

    template <typename T>
    T pick(std::initializer_list<T> choices) {
        return choices.begin()[below(choices.size())];
    }

private:
    std::mt19937 engine_;
};

/// A sequence under construction. It follows the scan with a reference chip, so that it can put
/// events exactly on the scan's boundaries, where purely random times would almost never fall.
class timeline {
public:
    timeline(const reference::setup& setup, std::uint32_t seed);

    dice& random() { return random_; }
    const reference::variant& variant() const { return setup_.chip; }
    const host_pins& pins() const { return chip_.pins(); }
    ns now() const { return chip_.now(); }

    void wait(ns time) { chip_.run_to(now() + time); }

    /// Waits at random: often not at all, and often until a boundary is exactly `lead` away.
    void pause(ns lead);

    /// Adds the host's step, which is not earlier than now(), and goes to its time.
    void add(const step& next);

    /// Adds key changes and looks all along the host's steps.
    sequence finish(bool on_bus);

private:
    /// The scan from one restart to the next.
    struct epoch {
        ns start;
        unsigned grids;
    };

    /// From the start of an access, or from an edge, to the edge that ends a read command.
    struct read_command {
        ns start;
        ns end;
    };

    ns boundary_from(ns time, std::optional<unsigned> sample_of_ks = std::nullopt);
    void add_key_changes();
    void add_looks();
    void choose_issue_times();

    reference::setup setup_;
    dice random_;
    reference::chip chip_;
    sequence run_;
    std::vector<epoch> epochs_;
    std::vector<read_command> reads_;
    std::optional<ns> access_start_;
};

} // namespace differential
