#pragma once

#include "tm16sim/unicorn/block_runner.hpp"
#include "tm16sim/unicorn/loop_watch.hpp"

namespace tm16sim {

/// Takes a core towards its next event faster than by single instructions, and to the same cycle:
/// it skips the rounds of a loop that only waits, and runs one that only computes by blocks.
class shortcuts {
public:
    struct leap {
        tally spent;
        std::optional<std::uint32_t> pc; ///< Where the core has to go on, if it was run.
    };

    struct record {
        std::uint64_t cycles_skipped = 0;
        std::uint64_t cycles_by_blocks = 0;
    };

    shortcuts(engine& core, instruction_set set);

    /// From this cycle on, call before() for each instruction.
    std::uint64_t next_try() const { return next_try_; }

    /// The leap ends before `deadline`, up to which nothing outside the core may happen. Only
    /// where the core `can_stop` does it move the program counter.
    leap before(std::uint32_t pc, const tally& now, std::uint64_t deadline, bool can_stop = true);

    /// Something outside the core may have happened.
    void interrupt() { watch_.forget(); }
    /// The core has used a device, so its loop is none of the two kinds.
    void note_access(std::uint64_t now) {
        if (watch_.has_begun()) {
            give_up(now);
        }
    }

    const record& taken() const { return taken_; }

private:
    void give_up(std::uint64_t now);
    void succeed(std::uint64_t next_try);

    const instruction_set set_;
    loop_watch watch_;
    block_runner runner_;
    std::uint64_t next_try_ = 0;
    std::uint64_t patience_ = 0; ///< Grows with each try that fails.
    record taken_;
};

} // namespace tm16sim
