#pragma once

#include "tm16sim/unicorn/guarded_memory.hpp"
#include "tm16sim/unicorn/instruction.hpp"

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

namespace tm16sim {

/// Speeds up code that uses only registers and RAM. It runs such code on a second Unicorn engine,
/// which calls a hook once per basic block instead of once per instruction.
///
/// The core's own engine needs a hook on every instruction, because Unicorn cannot otherwise report
/// which instruction makes an access, or stop at a given instruction. The second engine has no
/// peripherals, and its stores are logged. If a run (one call of run()) accesses a peripheral or
/// faults, its stores are undone, and the run is repeated but stops before the block that failed.
/// From then on, only the core's own engine executes that block.
class block_runner {
public:
    struct result {
        std::uint32_t pc;
        tally spent;
        bool needs_load_checks = false; ///< True if the run reached a load that must be aligned.
    };

    /// If `checks_loads` is true, the runner checks the alignment of every load, which is slow. If
    /// it is false, the runner stops before any block with a load that must be aligned.
    block_runner(engine& core, guarded_memory& memory, program& code, bool checks_loads)
        : core_{core}, memory_{memory}, code_{code}, checks_loads_{checks_loads} {}

    /// Runs from `pc` for fewer than `cycles` cycles, and copies the resulting registers to the
    /// core. The caller must make the core continue at the `pc` of the result.
    result run(std::uint32_t pc, std::uint64_t cycles);

    void forget_decoded() { blocks_.clear(); }

private:
    struct block {
        std::uint32_t size = 0;
        bool needs_load_checks = false;
        tally cost;
        tally if_taken;
    };

    /// An entry of the undo log: the value that a word had before a store.
    struct overwritten {
        std::uint8_t* bytes;
        std::uint32_t value;
    };

    bool has_engine();
    void add_hooks();
    bool try_run(std::uint32_t pc);
    void undo();
    void enter(std::uint32_t address, std::uint32_t size);
    block decode(std::uint32_t address, std::uint32_t size);
    void store(std::uint32_t address, unsigned size, std::uint64_t value);
    void fail();

    engine& core_;
    guarded_memory& memory_;
    program& code_;
    const bool checks_loads_;

    std::optional<engine> second_engine_;
    bool out_of_memory_ = false;
    code_cache<block, 1024> blocks_;
    std::set<std::uint32_t> left_to_core_; ///< The addresses of the blocks in which a run failed.

    // The state of one run.
    std::uint64_t limit_ = 0;
    tally spent_;
    std::uint32_t last_block_ = 0;
    tally last_if_taken_;
    std::uint32_t next_pc_ = 0;
    bool needs_load_checks_ = false;
    bool stopped_ = false;
    bool failed_ = false;
    std::vector<overwritten> undo_log_;
};

} // namespace tm16sim
