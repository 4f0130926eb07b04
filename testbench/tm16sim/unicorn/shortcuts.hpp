#pragma once

#include "tm16sim/unicorn/block_runner.hpp"
#include "tm16sim/unicorn/loop_watch.hpp"

#include <cstdint>
#include <optional>

namespace tm16sim {

/// Takes a core towards its next event faster than by single instructions, and to the same cycle.
/// It skips the rounds of a loop that waits or counts, and runs code that computes by blocks.
class shortcuts {
public:
    struct leap {
        tally spent;
        std::optional<std::uint32_t> pc; ///< Where the core has to go on, if it was run.
    };

    /// The cycles that each shortcut has crossed.
    struct record {
        std::uint64_t cycles_waited = 0;
        std::uint64_t cycles_counted = 0;
        std::uint64_t cycles_by_blocks = 0;
    };

    shortcuts(engine& core, guarded_memory& memory, program& code);

    /// From this cycle on, call before() for each instruction.
    std::uint64_t next_try() const { return next_try_; }

    /// The leap ends before `deadline`, up to which nothing outside the core may happen. Only
    /// where the core `can_stop` does it move the program counter.
    leap before(std::uint32_t pc, const tally& now, std::uint64_t deadline, bool can_stop = true);

    /// Something outside the core may have happened.
    void interrupt() { watch_.forget(); }
    /// The core has used a device, so no shortcut applies to the code that it is running.
    void note_access(std::uint64_t now) {
        if (watch_.has_begun()) {
            give_up(now);
        }
    }
    /// The code or its timing has changed.
    void forget_decoded();

    const record& taken() const { return taken_; }

private:
    leap run_blocks(std::uint32_t pc, std::uint64_t now, std::uint64_t deadline);
    void give_up(std::uint64_t now);
    void succeed(std::uint64_t next_try);

    loop_watch watch_;
    block_runner fast_runner_;
    block_runner checking_runner_;
    bool needs_load_checks_ = false; ///< As the last run found.
    std::uint64_t run_length_;       ///< Grows for as long as the code only computes.
    std::uint64_t next_try_ = 0;
    std::uint64_t patience_ = 0; ///< Grows with each try that fails.
    record taken_;
};

} // namespace tm16sim
