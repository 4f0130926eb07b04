#pragma once

#include "tm16sim/unicorn/loop_trace.hpp"

#include <cstdint>
#include <vector>

namespace tm16sim {

/// Follows the core for a while, and skips the rounds of a loop that waits or counts.
///
/// The watch does not know where a loop begins. It marks every backward jump, and tries the earlier
/// marks of the same address as the starts of rounds. That also finds a loop around other loops.
class loop_watch {
public:
    enum class verdict {
        undecided, ///< The watch goes on, perhaps behind a loop that it has skipped to its end.
        at_limit,  ///< It has skipped as many rounds as the limit allows.
        counts,    ///< The watch is over, and most of the time went by in loops that it skipped.
        computes,  ///< The watch is over, and the code has used only registers and memory.
        neither,
    };

    struct outcome {
        verdict found = verdict::undecided;
        tally waited{};  ///< The rounds of a waiting loop that were skipped.
        tally counted{}; ///< The rounds of a counting loop that were skipped.
    };

    loop_watch(engine& core, program& code) : code_{code}, trace_{core, code.set()} {}

    /// Call it before each instruction. Fewer than `limit` cycles are skipped, and the core then
    /// runs the instruction at `pc` as usual. Call forget() to end the watch.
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
    unsigned seen_ = 0;         ///< The instructions of this watch.
    unsigned jumps_ = 0;        ///< The backward jumps among them.
    std::uint64_t counted_ = 0; ///< The cycles that this watch has skipped.
};

} // namespace tm16sim
