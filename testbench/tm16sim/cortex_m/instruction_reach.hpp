#pragma once

#include "tm16sim/debug/frame_rule.hpp"
#include "tm16sim/unicorn/instruction.hpp"

#include <cstdint>
#include <vector>

// These functions decode Thumb instructions, following ARM's ARMv7-M Architecture Reference Manual.
// `first` is the first halfword of the instruction, and `second` is the halfword that follows it.

namespace tm16sim::cortex_m {

/// Returns what the instruction at `pc` may read and change. An FPU load or store is reported as
/// `reach::anything`, but its address is still filled in for the alignment check.
reach reach_of(std::uint32_t pc, unsigned first, unsigned second);

/// Returns true if an unaligned address makes this instruction fault, whatever the core and its
/// settings. That applies to loads and stores of several words, and to FPU loads and stores.
bool always_needs_alignment(unsigned first, unsigned second);

/// Returns the conditions under which the instruction is linear, so that the CPU can extrapolate
/// its results over many loop iterations (see the class `linearity`). The conditions have no
/// meaning if reach_of() returns `reach::anything` for the instruction.
linearity linearity_of(unsigned first, unsigned second);

/// Returns what the instruction at `pc` does to the stack.
debug::stack_effect effect_on_stack(std::uint32_t pc, unsigned first, unsigned second);

/// Returns the number of instructions in an IT block. The lowest set bit of the IT instruction's
/// mask encodes that number.
inline unsigned guarded_by(unsigned if_then) {
    return if_then % 2 != 0 ? 4 : if_then % 4 != 0 ? 3 : if_then % 8 != 0 ? 2 : 1;
}

/// Returns Unicorn's number for one of R0 to R14. For the program counter, it returns 0, which
/// means "no register", because a decoder already knows the address of its instruction.
int register_id(unsigned number);

/// Returns true if the core is in the Thumb state. A jump to an even address leaves that state, and
/// the next instruction then faults.
bool is_in_thumb_state(const engine& core);

/// Returns Unicorn's numbers for R0 to R12, SP, LR and the flags N, Z, C and V.
std::vector<int> plain_registers();

} // namespace tm16sim::cortex_m
