#pragma once

#include "tests/differential/sequence.hpp"

#include <random>

namespace differential {

/// Random choices that are the same with every standard library, as the distributions are not.
class dice {
public:
    /// `words` has the seed and the board's settings, so each chip and board gets other choices.
    dice(std::vector<std::uint32_t> words, std::string_view chip);

    unsigned below(std::uint64_t limit) { return static_cast<unsigned>(engine_() % limit); }
    bool one_in(unsigned n) { return below(n) == 0; }

    template <typename T>
    T pick(std::initializer_list<T> choices) {
        return choices.begin()[below(choices.size())];
    }

private:
    std::mt19937 engine_;
};

bytes random_bytes(dice& random, unsigned count);

/// A sequence under construction. A subclass follows the scan with an oracle, so that events can be
/// put exactly on the scan's boundaries, where purely random times would almost never fall.
class timeline {
public:
    virtual ~timeline() = default;

    dice& random() { return random_; }
    virtual ns now() const = 0;

    void wait(ns time) { run_to(now() + time); }

    /// Waits at random: often not at all, and often until a boundary is exactly `lead` away.
    void pause(ns lead);

    /// Adds the host's step, which is not earlier than now(), and goes to its time.
    virtual void add(const step& next) = 0;

    /// Adds key changes and looks all along the host's steps.
    sequence finish(std::uint32_t seed, traffic kind);

protected:
    /// From the start of an access, or from an edge, to the edge that ends a read command.
    struct read_command {
        ns start;
        ns end;
    };

    explicit timeline(const dice& random) : random_{random} {}

    /// Adds the change and returns true, unless the subjects could not all see it in time.
    bool add_key_change(ns at, const key_change& change);

    sequence run_;
    std::vector<read_command> reads_;

private:
    virtual void run_to(ns time) = 0;

    /// Returns a time on or beside a boundary of the scan, no earlier than `time`.
    virtual ns boundary_from(ns time) = 0;
    virtual void add_key_changes() = 0;

    /// Whether the chip takes a byte at this time. That differs from the host's edge if CLK is
    /// slow.
    virtual bool byte_acts_at(ns /*time*/) const { return false; }

    void add_looks();
    void choose_issue_times();

    dice random_;
};

} // namespace differential
