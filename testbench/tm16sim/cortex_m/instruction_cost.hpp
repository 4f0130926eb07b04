#pragma once

#include <cstdint>

namespace tm16sim::cortex_m {

enum class core_kind { m0, m3, m4 };

/// How slow the memory is that holds the code.
struct fetch_timing {
    unsigned wait_states = 0;
    unsigned line_bytes = 4; ///< What one fetch brings.
    bool prefetch = false;
    bool code_cache = false;
    bool data_cache = false;
};

/// Cycles in the usual case, and how many more the slowest case takes.
struct cost {
    std::uint8_t usual = 0;
    std::uint8_t slack = 0;
};

/// What an instruction does that the CPU has to know of.
enum class side_effect : std::uint8_t {
    none,
    if_then,
    unmask,
    send_event,
    exclusive_load,
    may_fault, ///< The real core has a fault for it that Unicorn lacks.
};

struct instruction_cost {
    cost always;
    cost if_taken;   ///< Refilling the pipeline after a branch.
    cost if_skipped; ///< By an IT block, which still has it fetched.
    side_effect effect = side_effect::none;
};

inline bool is_wide(unsigned first_halfword) {
    return first_halfword >= 0xE800;
}

/// From the instruction tables of ARM's Technical Reference Manuals for the three cores. `second`
/// is the halfword after `first`.
instruction_cost cost_of(core_kind core, const fetch_timing& memory, std::uint32_t address,
                         unsigned first, unsigned second);

} // namespace tm16sim::cortex_m
