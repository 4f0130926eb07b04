#pragma once

#include "tm16sim/debug/frame_rule.hpp"
#include "tm16sim/unicorn/instruction.hpp"

#include <cstdint>
#include <vector>

// These functions follow the Thumb encodings in ARM's ARMv7-M Architecture Reference Manual.
// `second` is the halfword after `first`.

namespace tm16sim::cortex_m {

/// Returns what the instruction at `pc` may read and change. A load or store of the FPU may change
/// anything, but its address is given all the same.
reach reach_of(std::uint32_t pc, unsigned first, unsigned second);

/// Whether every core faults if this instruction's address is unaligned. That is so for the
/// transfers of several words, and for those of the FPU.
bool always_needs_alignment(unsigned first, unsigned second);

/// For an instruction of a known reach, returns the conditions under which it is linear.
linearity linearity_of(unsigned first, unsigned second);

/// Returns what the instruction at `pc` does to the stack.
debug::stack_effect effect_on_stack(std::uint32_t pc, unsigned first, unsigned second);

/// Returns how many instructions an IT makes conditional. The lowest one in its mask tells.
inline unsigned guarded_by(unsigned if_then) {
    return if_then % 2 != 0 ? 4 : if_then % 4 != 0 ? 3 : if_then % 8 != 0 ? 2 : 1;
}

/// Returns Unicorn's number for one of R0 to R14. It returns 0 for the program counter, whose value
/// is a constant for any one instruction.
int register_id(unsigned number);

/// A jump to an even address leaves this state, and the next instruction faults.
bool is_in_thumb_state(const engine& core);

/// R0 to R12, SP, LR and the flags N, Z, C and V.
std::vector<int> plain_registers();

} // namespace tm16sim::cortex_m
