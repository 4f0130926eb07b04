#pragma once

#include "tm16sim/unicorn/block_runner.hpp"
#include "tm16sim/unicorn/loop_watch.hpp"

#include <cstdint>
#include <optional>

namespace tm16sim {

/// Speeds up a core between two SystemC events, without changing the cycle at which anything
/// happens. There are three shortcuts. The class loop_watch provides two: it skips the iterations
/// of waiting loops and of counting loops. The class block_runner provides the third: it runs pure
/// computation one basic block at a time.
class shortcuts {
public:
    /// The result of trying a shortcut.
    struct leap {
        tally spent;
        std::optional<std::uint32_t> pc; ///< The address at which to continue, if it has changed.
    };

    /// The number of cycles that each shortcut has covered.
    struct record {
        std::uint64_t cycles_waited = 0;
        std::uint64_t cycles_counted = 0;
        std::uint64_t cycles_by_blocks = 0;
    };

    shortcuts(engine& core, guarded_memory& memory, program& code);

    /// Returns the cycle of the next attempt at a shortcut. From that cycle on, the core should
    /// call before() for each instruction.
    std::uint64_t next_try() const { return next_try_; }

    /// Tries a shortcut before the instruction at `pc`. The caller guarantees that nothing outside
    /// the core happens before the cycle `deadline`, and the shortcut ends before that cycle.
    /// `can_stop` says whether Unicorn can be stopped at this instruction. If it is false, the
    /// result never has a new `pc`.
    leap before(std::uint32_t pc, const tally& now, std::uint64_t deadline, bool can_stop = true);

    /// Call this when something outside the core may have changed.
    void interrupt() { watch_.forget(); }
    /// Call this when the core has accessed a peripheral. No shortcut applies to code that does so.
    void note_access(std::uint64_t now) {
        if (watch_.has_begun()) {
            give_up(now);
        }
    }
    /// Call this when the code or its timing has changed.
    void forget_decoded();

    const record& taken() const { return taken_; }

private:
    leap run_blocks(std::uint32_t pc, std::uint64_t now, std::uint64_t deadline);
    void give_up(std::uint64_t now);
    void succeed(std::uint64_t next_try);

    loop_watch watch_;
    block_runner fast_runner_;
    block_runner checking_runner_;
    /// True if the last run reached a load that faults when it is misaligned. The next run then
    /// uses `checking_runner_`, which checks the address of each load.
    bool needs_load_checks_ = false;
    /// The cycle limit for the next run of a block_runner. It doubles after each successful run.
    std::uint64_t run_length_;
    std::uint64_t next_try_ = 0;
    std::uint64_t backoff_ = 0; ///< The cycles between two attempts. It doubles on each failure.
    record taken_;
};

} // namespace tm16sim
