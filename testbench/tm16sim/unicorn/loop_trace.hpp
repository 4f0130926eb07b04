#pragma once

#include "tm16sim/unicorn/instruction.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim {

/// Records the instructions that the core has just run, and uses the record to prove what the next
/// iterations of a loop will do. Two kinds of loop can be predicted.
///
/// A *waiting* loop is one whose iterations leave all registers and all memory unchanged. Such a
/// loop repeats until something outside the core changes.
///
/// A *counting* loop is one in which two iterations take the same path, use the same addresses, and
/// change each register and each variable by the same stride. Every further iteration does the
/// same, for as long as all of its instructions stay linear (see `linearity` in instruction.hpp).
class loop_trace {
public:
    /// The state of the core, and the length of the record, at the start of an iteration.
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
    /// Records the instruction that the core is about to run. The decoder must know what the
    /// instruction can change, so `next.changes.kind` must not be `reach::anything`.
    void add(std::uint32_t pc, const instruction& next);
    mark mark_now(std::uint32_t pc, const tally& time) const;

    // In the next three functions, the last mark argument must describe the core's current state.

    /// Returns whether the iteration from `a` to `b` left all registers and memory unchanged.
    bool waits(const mark& a, const mark& b) const;
    /// Given the two iterations from `a` to `b` and from `b` to `c`, returns how many more
    /// iterations are certain to take the same path and apply the same strides.
    std::uint64_t iterations_ahead(const mark& a, const mark& b, const mark& c) const;
    /// Skips `iterations` iterations, by giving the registers and variables the values that they
    /// would have afterwards. The skip is recorded too, so that an enclosing loop can also be
    /// predicted.
    void leap(const mark& a, const mark& b, const mark& c, std::uint32_t iterations);

private:
    /// A recorded value that must stay within `allowed` for an instruction to stay linear.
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
    /// The address of each instruction that has run. A skip adds one entry, which encodes the
    /// number of skipped iterations and their length.
    std::vector<std::uint64_t> path_;
    std::vector<probe> probes_;
    std::vector<access> accesses_;
};

/// A value was `earlier` in one iteration and `later` in the next. Returns for how many more
/// iterations the value stays within `allowed`, if it keeps changing by the same stride.
std::uint64_t iterations_within(leeway allowed, std::uint32_t earlier, std::uint32_t later);

} // namespace tm16sim
