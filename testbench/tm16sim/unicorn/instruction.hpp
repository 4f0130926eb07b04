#pragma once

#include "tm16sim/unicorn/code_cache.hpp"
#include "tm16sim/unicorn/engine.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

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

/// The value `first + factor * second + constant`, modulo 2^32. `first` and `second` are
/// Unicorn's numbers of registers, or 0 for none.
struct register_sum {
    int first = 0;
    std::uint32_t constant = 0;
    int second = 0;
    std::uint32_t factor = 1;

    std::uint32_t value_in(const engine& core) const {
        return (first != 0 ? core.read(first) : 0) +
               (second != 0 ? factor * core.read(second) : 0) + constant;
    }
};

/// What an instruction may read and change, as far as the shortcuts need to know.
struct reach {
    enum kind_type : std::uint8_t {
        anything,  ///< Also for whatever the decoder does not know.
        registers, ///< It changes only instruction_set::registers and the program counter.
        load,      ///< It also reads `length` bytes at `address`.
        store,     ///< It also writes `length` bytes at `address`.
    };

    kind_type kind = anything;
    register_sum address{};
    std::uint32_t length = 0;
    std::uint32_t unit = 1; ///< The size of each item that is transferred.
};

/// How far a value may move while an instruction stays linear: see `linearity`.
struct leeway {
    /// Only this many low bits may change, and the value may neither become nor stop being zero.
    /// With 31 the value keeps its sign, and with 0 it must not change at all.
    std::uint8_t free_bits = 0;
    /// This many of the lowest bits must not change either.
    std::uint8_t fixed_low_bits = 0;
};

/// The conditions under which an instruction is linear. If each of its inputs moves by a constant
/// stride from one execution to the next, then so does each result, and it sets the same flags
/// and takes the same branch. An addition needs no condition unless it sets flags. An exclusive
/// OR needs both of its operands to stay as they are.
class linearity {
public:
    struct condition {
        register_sum value;
        leeway allowed;
    };

    linearity& where(const register_sum& value, leeway allowed) {
        if (value.first != 0 || value.second != 0) {
            conditions_.at(count_++) = {value, allowed};
        }
        return *this;
    }
    linearity& with_fixed(int id) { return where({id}, {0}); }
    linearity& with_same_sign(const register_sum& value) { return where(value, {31}); }

    const condition* begin() const { return conditions_.data(); }
    const condition* end() const { return begin() + count_; }

private:
    std::array<condition, 4> conditions_{};
    std::size_t count_ = 0;
};

struct instruction {
    std::uint32_t size = 0;
    reach changes;
    linearity linear; ///< Meaningless if it may change anything.
    tally cost;
    tally if_taken;                  ///< More, if the next instruction is not the one behind it.
    unsigned guards = 0;             ///< For an IT instruction, the instructions in its block.
    bool cheaper_if_skipped = false; ///< Whether it takes less time if an IT block skips it.
    bool must_align = false;         ///< Whether the real core faults on an unaligned address here.
};

struct instruction_set {
    std::function<instruction(std::uint32_t pc)> decode;
    /// Unicorn's numbers for all that an instruction of a known reach depends on.
    std::vector<int> registers;
    int flags = 0; ///< The one of those registers that holds the condition flags, or 0.
    /// False if a jump has left the core in a state that only a fault can follow.
    std::function<bool(const engine&)> can_go_on = [](const engine&) { return true; };
};

/// The firmware's instructions, each decoded when it is first needed.
class program {
public:
    explicit program(instruction_set set) : set_{std::move(set)} {}

    const instruction_set& set() const { return set_; }
    /// The reference is valid until the next call.
    const instruction& at(std::uint32_t pc) { return decoded_.at(pc, set_.decode); }
    void forget() { decoded_.clear(); }

private:
    instruction_set set_;
    code_cache<instruction, 1024> decoded_;
};

} // namespace tm16sim
