#pragma once

#include "tm16sim/unicorn/guarded_memory.hpp"
#include "tm16sim/unicorn/instruction.hpp"

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

namespace tm16sim {

/// Runs code that uses only registers and RAM, on a second engine that is hooked once a block.
///
/// The core's own engine needs a hook on every instruction, since Unicorn cannot otherwise tell
/// which one makes an access, or stop at one. The second engine has no devices, and its stores are
/// logged. When a run meets a device or a fault, its stores are undone, and the run is repeated up
/// to the offending block. From then on, that block is left to the core.
class block_runner {
public:
    struct result {
        std::uint32_t pc;
        tally spent;
        bool needs_load_checks = false; ///< Whether it met a load that faults if it is unaligned.
    };

    /// Checking the alignment of loads slows down every load. A runner that does not check stops
    /// before a load that needs it.
    block_runner(engine& core, guarded_memory& memory, program& code, bool checks_loads)
        : core_{core}, memory_{memory}, code_{code}, checks_loads_{checks_loads} {}

    /// Runs from `pc` for fewer than `cycles`, and gives the core its new registers. The core has
    /// to go on at the result's `pc`.
    result run(std::uint32_t pc, std::uint64_t cycles);

    void forget_decoded() { blocks_.clear(); }

private:
    struct block {
        std::uint32_t size = 0;
        bool needs_load_checks = false;
        tally cost;
        tally if_taken;
    };

    /// A word as it was before a store.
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

    std::optional<engine> twin_;
    bool out_of_memory_ = false;
    code_cache<block, 1024> blocks_;
    std::set<std::uint32_t> left_to_core_; ///< The addresses of the blocks that went wrong.

    // The state of one run.
    std::uint64_t limit_ = 0;
    tally spent_;
    std::uint32_t last_block_ = 0;
    tally last_if_taken_;
    std::uint32_t behind_last_ = 0;
    bool needs_load_checks_ = false;
    bool stopped_ = false;
    bool failed_ = false;
    std::vector<overwritten> undo_log_;
};

} // namespace tm16sim
