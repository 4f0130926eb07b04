#pragma once

#include "tm16sim/unicorn/instruction.hpp"

namespace tm16sim::rv32 {

/// After the opcode maps of the RISC-V unprivileged specification. A compressed instruction is in
/// the low half of `code`.
instruction decode(std::uint32_t code);

} // namespace tm16sim::rv32
