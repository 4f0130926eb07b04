#pragma once

#include "tests/differential/sequence.hpp"

#include <random>

namespace differential {

/// A source of random choices. It avoids the standard distributions, because their results differ
/// between standard libraries.
class dice {
public:
    /// `words` holds the seed and the board's settings. Each chip and board gets different choices.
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

/// The base class for building a sequence. A derived class follows the chip's scan with an oracle.
/// That lets it place events exactly on the scan's boundaries, such as the start of a slot, which
/// purely random times would almost never hit.
class timeline {
public:
    virtual ~timeline() = default;

    dice& random() { return random_; }
    virtual ns now() const = 0;

    void wait(ns time) { run_to(now() + time); }

    /// Waits for a random time. That time is often zero, and often ends exactly `lead` before a
    /// boundary of the scan.
    void pause(ns lead);

    /// Adds a step of the host, and advances to its time. That time must not be before now().
    virtual void add(const step& next) = 0;

    /// Adds key changes and `look` steps between the host's steps, and returns the finished
    /// sequence.
    sequence finish(std::uint32_t seed, traffic kind);

protected:
    /// The interval from the start of a key read's call to the edge that completes its command.
    struct read_command {
        ns start;
        ns end;
    };

    explicit timeline(const dice& random) : random_{random} {}

    /// Adds the change and returns true. Returns false if some subjects could not see it in time.
    bool add_key_change(ns at, const key_change& change);

    sequence run_;
    std::vector<read_command> reads_;

private:
    virtual void run_to(ns time) = 0;

    /// Returns a time on or beside a boundary of the scan, no earlier than `time`.
    virtual ns boundary_from(ns time) = 0;
    virtual void add_key_changes() = 0;

    /// Returns true if the chip completes a byte at this time. If CLK rises slowly, that happens
    /// later than the host's edge.
    virtual bool byte_acts_at(ns /*time*/) const { return false; }

    void add_looks();
    void choose_issue_times();

    dice random_;
};

} // namespace differential
