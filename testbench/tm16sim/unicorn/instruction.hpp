// Defines how an instruction is described to the shortcuts that speed up the simulation (see
// shortcuts.hpp). The RV32 and Cortex-M decoders both produce this description.

#pragma once

#include "tm16sim/unicorn/code_cache.hpp"
#include "tm16sim/unicorn/engine.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace tm16sim {

/// A duration in CPU cycles. `cycles` is the typical duration, and `slack` is how many more cycles
/// the worst case takes.
struct tally {
    std::uint64_t cycles = 0;
    std::uint64_t slack = 0;

    tally& operator+=(const tally& more) {
        cycles += more.cycles;
        slack += more.slack;
        return *this;
    }
};

/// The expression `first + factor * second + constant`, modulo 2^32. `first` and `second` are
/// Unicorn's register numbers, and 0 means that there is no register.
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

/// The state that an instruction may read and change, which is called its reach.
struct reach {
    enum kind_type : std::uint8_t {
        anything,  ///< It may change anything. Unknown instructions are of this kind too.
        registers, ///< It changes only instruction_set::registers and the program counter.
        load,      ///< It also reads `length` bytes at `address`.
        store,     ///< It also writes `length` bytes at `address`.
    };

    kind_type kind = anything;
    register_sum address{};
    std::uint32_t length = 0;
    std::uint32_t unit = 1; ///< The size in bytes of each item that is loaded or stored.
};

/// The range within which a value may change while an instruction stays linear. `linearity`, below,
/// explains the term.
struct leeway {
    /// The number of low bits that may change. With 31 the value keeps its sign, and with 0 it must
    /// not change at all. In addition, the value must not change from zero or to zero.
    std::uint8_t free_bits = 0;
    /// The number of lowest bits that must stay constant, even though they are among the free bits.
    std::uint8_t fixed_low_bits = 0;
};

/// The conditions under which an instruction is linear.
///
/// Suppose that each input of an instruction changes by a constant stride from one loop iteration
/// to the next. The instruction is linear if each of its results then also changes by a constant
/// stride, and if it sets the same flags and takes the same branch every time. For example, an
/// addition is always linear unless it sets flags. An exclusive OR is linear only while both of its
/// operands stay constant.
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

/// One decoded instruction.
struct instruction {
    std::uint32_t size = 0;
    reach changes;
    linearity linear; ///< This is not used if `changes.kind` is reach::anything.
    tally cost;
    tally if_taken;                  ///< The extra cost if the instruction branches.
    unsigned guards = 0;             ///< For an Arm IT instruction, the length of its block.
    bool cheaper_if_skipped = false; ///< True if it takes less time when an IT block skips it.
    bool must_align = false;         ///< True if the real core faults on an unaligned address.
};

/// What the shortcuts need to know about a CPU architecture.
struct instruction_set {
    std::function<instruction(std::uint32_t pc)> decode;
    /// Unicorn's numbers of the registers that the shortcuts track. Only an instruction whose reach
    /// is `anything` may use other registers.
    std::vector<int> registers;
    /// The number of the register that holds the condition flags, or 0 if none does.
    int flags = 0;
    /// Returns false if a jump has left the core in a state in which the next instruction will
    /// fault.
    std::function<bool(const engine&)> can_go_on = [](const engine&) { return true; };
};

/// A cache of the firmware's instructions. Each instruction is decoded when it is first needed.
class program {
public:
    explicit program(instruction_set set) : set_{std::move(set)} {}

    const instruction_set& set() const { return set_; }
    /// Returns the instruction at `pc`. The reference is valid until the next call.
    const instruction& at(std::uint32_t pc) { return decoded_.at(pc, set_.decode); }
    void forget() { decoded_.clear(); }

private:
    instruction_set set_;
    code_cache<instruction, 1024> decoded_;
};

} // namespace tm16sim
