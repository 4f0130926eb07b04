#pragma once

#include "tm16sim/debug/frame_rule.hpp"
#include "tm16sim/unicorn/instruction.hpp"

namespace tm16sim::rv32 {

/// Decodes an instruction, following the opcode maps of the RISC-V unprivileged specification. A
/// compressed instruction must be in the low half of `code`.
instruction decode(std::uint32_t code);

/// Returns what the instruction at `pc` does to the stack. `first` and `second` are the two
/// halfwords at that address.
debug::stack_effect effect_on_stack(std::uint32_t pc, unsigned first, unsigned second);

} // namespace tm16sim::rv32
