#pragma once

#include "tm16sim/unicorn/engine.hpp"

#include <functional>

namespace tm16sim {

/// Cycles in the usual case, and how many more the slowest case takes.
struct tally {
    std::uint64_t cycles = 0;
    std::uint64_t slack = 0;

    tally& operator+=(const tally& more) {
        cycles += more.cycles;
        slack += more.slack;
        return *this;
    }
};

/// What an instruction may change, as far as the shortcuts need to know.
struct reach {
    enum kind_type : std::uint8_t {
        anything,  ///< Also for whatever the decoder does not know.
        registers, ///< Those of instruction_set::registers, and the program counter.
        memory,    ///< The same, and `length` bytes at `offset` from the register `base`.
    };

    kind_type kind = anything;
    int base = 0;
    std::int32_t offset = 0;
    std::uint32_t length = 0;
};

struct instruction {
    std::uint32_t size = 0;
    reach changes;
    tally cost;
    tally if_taken;                  ///< More, if the next instruction is not the one behind it.
    unsigned guards = 0;             ///< How many instructions behind it it makes conditional.
    bool cheaper_if_skipped = false; ///< By such a guard.
};

struct instruction_set {
    std::function<instruction(std::uint32_t pc)> decode;
    /// Unicorn's numbers for all that an instruction of a known reach depends on.
    std::vector<int> registers;
    /// False if a jump has left the core in a state that only a fault can follow.
    std::function<bool(const engine&)> can_go_on = [](const engine&) { return true; };
};

} // namespace tm16sim
