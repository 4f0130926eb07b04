#pragma once

#include "tm16sim/unicorn/loop_trace.hpp"

#include <cstdint>
#include <vector>

namespace tm16sim {

/// Watches the core for a limited number of instructions, and skips the iterations of any waiting
/// or counting loop. loop_trace.hpp defines these two kinds of loop.
///
/// The watch does not know where a loop begins. It saves the core's state as a mark after every
/// backward jump. It then tests whether an iteration began at any earlier mark with the same
/// address. This method also finds nested loops.
class loop_watch {
public:
    enum class verdict {
        undecided, ///< The watch continues. It may have skipped a loop to its end.
        at_limit,  ///< The watch has skipped as many iterations as the cycle limit allows.
        counts,    ///< The watch has ended, and most of the time passed in skipped loops.
        computes,  ///< The watch has ended, and the code used only registers and memory.
        neither,   ///< The watch has ended at an instruction that no shortcut can cross.
    };

    struct outcome {
        verdict found = verdict::undecided;
        tally waited{};  ///< The time that was skipped in a waiting loop.
        tally counted{}; ///< The time that was skipped in a counting loop.
    };

    loop_watch(engine& core, program& code) : code_{code}, trace_{core, code.set()} {}

    /// Call this before each instruction. It may skip loop iterations that take fewer than `limit`
    /// cycles in total. The core then runs the instruction at `pc` as usual. Call forget() to end
    /// the watch.
    outcome see(std::uint32_t pc, const tally& now, std::uint64_t limit);

    bool has_begun() const { return seen_ > 0; }
    void forget() { seen_ = 0; }

private:
    outcome at_backward_jump(std::uint32_t pc, const tally& now, std::uint64_t limit);
    outcome count(std::size_t first, std::size_t second, std::uint64_t limit);
    bool is_exhausted() const;

    program& code_;
    loop_trace trace_;
    std::vector<loop_trace::mark> marks_;
    std::uint32_t last_pc_ = 0;
    unsigned seen_ = 0;         ///< The number of instructions that this watch has seen.
    unsigned jumps_ = 0;        ///< The number of backward jumps that this watch has seen.
    std::uint64_t counted_ = 0; ///< The number of cycles that this watch has skipped.
};

} // namespace tm16sim
