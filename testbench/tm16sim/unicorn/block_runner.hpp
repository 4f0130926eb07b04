#pragma once

#include "tm16sim/unicorn/instruction.hpp"

#include <array>
#include <map>
#include <optional>

namespace tm16sim {

/// Runs code that changes only registers, on a second engine that is hooked once a block.
///
/// The core's own engine needs a hook on every instruction, since Unicorn cannot otherwise tell
/// which one makes an access, or stop at one. The second has no devices and stores nothing. So a
/// run that goes wrong has done no harm, and is made again up to the block at fault.
class block_runner {
public:
    struct result {
        std::uint32_t pc;
        tally spent;
    };

    block_runner(engine& core, const instruction_set& set) : core_{core}, set_{set} {}

    /// Runs from `pc` for fewer than `cycles`, and gives the core its new registers. The core has
    /// to go on at the result's `pc`.
    result run(std::uint32_t pc, std::uint64_t cycles);

private:
    /// A block as decoded in this run. Code and its timing may change between two.
    struct block {
        std::uint64_t key = 0;
        std::uint64_t run = 0;
        tally cost;
        tally if_taken;
    };

    /// A block that the second engine has translated.
    struct translation {
        std::vector<std::uint8_t> code;
        bool went_wrong = false;
    };

    bool try_run(std::uint32_t pc);
    void enter(std::uint32_t address, std::uint32_t size);
    void decode(block& into, std::uint32_t address, std::uint32_t size);
    bool is_as_translated(std::uint64_t key, std::uint32_t address, std::uint32_t size);

    engine& core_;
    const instruction_set& set_;
    std::optional<engine> twin_;
    std::map<std::uint64_t, translation> translations_;
    bool code_changed_ = false;

    std::array<block, 256> blocks_{}; ///< By a hash of the address.
    std::uint64_t run_ = 0;
    std::uint64_t limit_ = 0;
    tally spent_;
    std::uint64_t last_key_ = 0; ///< Of the block that was run last.
    tally last_if_taken_;
    std::uint32_t behind_last_ = 0;
    std::optional<std::uint32_t> stopped_at_;
};

} // namespace tm16sim
