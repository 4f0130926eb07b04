#pragma once

#include "tm16sim/unicorn/instruction.hpp"

namespace tm16sim::cortex_m {

/// After the Thumb encodings in ARM's ARMv7-M Architecture Reference Manual. `second` is the
/// halfword after `first`.
reach reach_of(unsigned first, unsigned second);

/// R0 to R12, SP, LR and the flags N, Z, C and V.
std::vector<int> plain_registers();

} // namespace tm16sim::cortex_m
