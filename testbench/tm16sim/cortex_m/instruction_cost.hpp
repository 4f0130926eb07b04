#pragma once

#include <cstdint>

namespace tm16sim::cortex_m {

enum class core_kind { m0, m3, m4 };

/// The access timing of the memory that holds the code.
struct fetch_timing {
    unsigned wait_states = 0;
    unsigned line_bytes = 4; ///< The number of bytes that one fetch reads.
    bool prefetch = false;
    bool code_cache = false;
    bool data_cache = false;
};

/// A duration in CPU cycles. `usual` is the typical duration, and `slack` is how many more cycles
/// the worst case takes.
struct cost {
    std::uint8_t usual = 0;
    std::uint8_t slack = 0;
};

/// An effect of an instruction that needs extra handling in the class `cpu`.
enum class side_effect : std::uint8_t {
    none,
    if_then,
    unmask,
    send_event,
    exclusive_load,
    may_fault, ///< The real core may fault on the instruction, but Unicorn would not.
};

struct instruction_cost {
    cost always;
    cost if_taken;   ///< The extra cycles to refill the pipeline if the instruction branches.
    cost if_skipped; ///< The cycles to fetch the instruction if an IT block skips it.
    side_effect effect = side_effect::none;
};

/// Returns true if the instruction that begins with this halfword has 32 bits.
inline bool is_wide(unsigned first_halfword) {
    return first_halfword >= 0xE800;
}

/// Returns the cost of the instruction at `address`, whose halfwords are `first` and `second`. The
/// figures come from ARM's Technical Reference Manuals for the three cores.
instruction_cost cost_of(core_kind core, const fetch_timing& memory, std::uint32_t address,
                         unsigned first, unsigned second);

} // namespace tm16sim::cortex_m
