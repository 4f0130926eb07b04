#pragma once

#include "tm16sim/unicorn/instruction.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim {

/// A record of the instructions that the core has just run, from which the next rounds of a loop
/// can be proved.
///
/// A loop *waits* if a round leaves every register and all memory as it found them. It will then
/// repeat until something outside the core changes.
///
/// A loop *counts* if two rounds take the same path, use the same addresses, and move each register
/// and each variable by the same stride. Every instruction is linear under its conditions (see
/// `linearity`), so each further round does the same, until one of those conditions is broken.
class loop_trace {
public:
    /// The state of the core, and the length of the record, at the start of a round.
    struct mark {
        std::uint32_t pc;
        tally time;
        engine::snapshot registers;
        std::size_t steps;
        std::size_t probes;
        std::size_t accesses;
    };

    loop_trace(engine& core, const instruction_set& set) : core_{core}, set_{set} {}

    void clear();
    /// Records the instruction that the core is about to run. Its reach must be known.
    void add(std::uint32_t pc, const instruction& next);
    mark mark_now(std::uint32_t pc, const tally& time) const;

    // In these three functions, the last mark has to be the present.

    /// Whether the round from `a` to `b` only waits.
    bool waits(const mark& a, const mark& b) const;
    /// Returns how many more rounds will count like those from `a` to `b` and from `b` to `c`.
    std::uint64_t rounds_ahead(const mark& a, const mark& b, const mark& c) const;
    /// Gives the registers and variables the values that they have after that many more rounds.
    /// The leap is recorded too, so that a loop around this one can be proved in turn.
    void leap(const mark& a, const mark& b, const mark& c, std::uint32_t rounds);

private:
    /// A value on which the linearity of an instruction depends.
    struct probe {
        std::uint32_t value;
        leeway allowed;
    };

    /// A load or store of one item.
    struct access {
        std::uint8_t* place;
        std::uint32_t before;
        std::uint8_t size;
        bool stores;

        std::uint32_t present_value() const;
    };

    void add_accesses(const reach& changes);
    bool has_same_shape(const mark& a, const mark& b, const mark& c) const;
    bool variables_count(const mark& a, const mark& b) const;
    bool is_first_store(std::size_t index, const mark& since) const;

    engine& core_;
    const instruction_set& set_;
    std::vector<std::uint64_t> path_; ///< The address of each instruction, and the leaps.
    std::vector<probe> probes_;
    std::vector<access> accesses_;
};

/// A value was `earlier`, and one round later it was `later`. Returns for how many more rounds it
/// stays within its leeway, if it keeps that stride.
std::uint64_t rounds_within(leeway allowed, std::uint32_t earlier, std::uint32_t later);

} // namespace tm16sim
