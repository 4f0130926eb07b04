// This file works out how many cycles a Thumb instruction takes. A "narrow" instruction has 16
// bits, and a "wide" one has 32 bits.

#include "tm16sim/cortex_m/instruction_cost.hpp"

#include <bitset>

namespace tm16sim::cortex_m {

namespace {

/// The timing of an instruction when the memory has no wait states.
struct timing {
    unsigned usual = 1;
    unsigned slack = 0;
    /// Whether a branch's target is still unknown when the instruction is decoded.
    bool indirect = false;
    bool literal = false; ///< Whether it loads a literal from the memory that holds the code.
    side_effect effect = side_effect::none;
};

unsigned ones(unsigned bits) {
    return static_cast<unsigned>(std::bitset<16>{bits}.count());
}

// On the M3 and M4, a store's second cycle usually overlaps with the next instruction.
timing store_timing(core_kind core) {
    return core == core_kind::m0 ? timing{2} : timing{1, 1};
}

timing narrow_timing(core_kind core, unsigned code) {
    if ((code & 0xF800U) == 0x4800) { // LDR, literal
        return {2, core == core_kind::m0 ? 0U : 1U, false, true};
    }
    if ((code & 0xF000U) == 0x5000) { // Loads and stores with a register offset
        return {2};
    }
    if (code >= 0x6000 && code < 0xA000) { // Loads and stores with an immediate offset
        return (code & 0x0800U) != 0 ? timing{2} : store_timing(core);
    }
    if ((code & 0xF000U) == 0xC000) { // LDM, STM
        return {1 + ones(code & 0xFFU)};
    }
    if ((code & 0xF600U) == 0xB400) { // PUSH, POP
        return {1 + ones(code & 0x1FFU), 0, true};
    }
    if ((code & 0xFFE0U) == 0xB660) { // CPS
        return {1, core == core_kind::m0 ? 0U : 1U, false, false, side_effect::unmask};
    }
    if ((code & 0xFF00U) == 0xBF00) {
        const bool is_it = (code & 0xFU) != 0;
        return {1, 0, false, false,
                is_it            ? side_effect::if_then
                : code == 0xBF40 ? side_effect::send_event
                                 : side_effect::none};
    }
    return {1, 0, (code & 0xFC00U) == 0x4400}; // BX, BLX, and MOV or ADD to PC
}

timing float_timing(unsigned first, unsigned second) {
    if ((first & 0xFFE0U) == 0xEC40) { // VMOV of two words
        return {2};
    }
    if ((first & 0xFF20U) == 0xED00) { // VLDR, VSTR
        return {(second & 0x100U) != 0 ? 3U : 2U, 0, false, (first & 0xFU) == 0xF};
    }
    if ((first & 0xFE00U) == 0xEC00) { // VLDM, VSTM, VPUSH, VPOP
        return {1 + (second & 0x3FU)};
    }
    const unsigned operation = (second & 0x10U) != 0 ? 0x30 : first & 0xB0U;
    if (operation == 0x80 || ((first & 0xBFU) == 0xB1 && (second & 0xD0U) == 0xC0)) { // VDIV, VSQRT
        return {14};
    }
    const bool accumulates = operation <= 0x10 || operation == 0x90 || operation == 0xA0;
    return accumulates ? timing{3} : timing{1, 1};
}

timing multiply_timing(core_kind core, unsigned first, unsigned second) {
    if ((first & 0xFFD0U) == 0xFB90) { // SDIV, UDIV
        return {2, 10};
    }
    const bool is_long = (first & 0x80U) != 0;
    const bool accumulates = is_long ? (first & 0x40U) != 0 : second >> 12U != 0xF;
    if (core == core_kind::m4) {
        return {1};
    }
    return !is_long ? timing{accumulates ? 2U : 1U} : accumulates ? timing{4, 3} : timing{3, 2};
}

timing wide_timing(core_kind core, unsigned first, unsigned second) {
    if ((first & 0xFF80U) == 0xF380 && (second & 0xD000U) == 0x8000) { // MSR, MRS, barriers
        const bool is_isb = first == 0xF3BF && (second & 0xF0U) == 0x60;
        timing found = core == core_kind::m0 ? timing{4} : is_isb ? timing{2, 2} : timing{1, 1};
        found.effect = (first & 0xFFF0U) == 0xF380 ? side_effect::unmask : side_effect::none;
        return found;
    }
    if (core == core_kind::m0) { // BL
        return {2};
    }
    if ((first & 0xFE40U) == 0xE800) { // LDM, STM
        return {1 + ones(second), 0, true};
    }
    if ((first & 0xFE40U) == 0xE840) { // LDRD and STRD; exclusive accesses, TBB and TBH
        const bool is_ldrex = (first & 0xFFF0U) == 0xE850 ||
                              ((first & 0xFFF0U) == 0xE8D0 && (second & 0xE0U) == 0x40);
        return {(first & 0x120U) != 0 ? 3U : 2U, 0, true, (first & 0xFU) == 0xF,
                is_ldrex ? side_effect::exclusive_load : side_effect::none};
    }
    if ((first & 0xFE00U) == 0xF800) { // Single loads and stores
        return (first & 0x10U) != 0 ? timing{2, 0, true, (first & 0xFU) == 0xF}
                                    : store_timing(core);
    }
    if ((first & 0xFF00U) == 0xFB00) {
        return multiply_timing(core, first, second);
    }
    return (first & 0xFC00U) == 0xEC00 ? float_timing(first, second) : timing{};
}

/// Adds wait states to a cost. `hidden` is true if prefetch or a cache may hide the wait states.
/// They are then added to `slack`, the extra cycles of the worst case, and not to `usual`.
void add_wait(cost& total, unsigned wait_states, bool hidden) {
    std::uint8_t& part = hidden ? total.slack : total.usual;
    part = static_cast<std::uint8_t>(part + wait_states);
}

} // namespace

instruction_cost cost_of(core_kind core, const fetch_timing& memory, std::uint32_t address,
                         unsigned first, unsigned second) {
    const timing plain =
        is_wide(first) ? wide_timing(core, first, second) : narrow_timing(core, first);
    instruction_cost found{
        {static_cast<std::uint8_t>(plain.usual), static_cast<std::uint8_t>(plain.slack)},
        core == core_kind::m0 ? cost{2, 0}
        : plain.indirect      ? cost{2, 1}
                              : cost{1, 2},
        {1, 0},
        plain.effect};

    if (address % memory.line_bytes + (is_wide(first) ? 4 : 2) >= memory.line_bytes) {
        add_wait(found.always, memory.wait_states, memory.prefetch || memory.code_cache);
        add_wait(found.if_skipped, memory.wait_states, memory.prefetch || memory.code_cache);
    }
    if (plain.literal) {
        add_wait(found.always, memory.wait_states, memory.data_cache);
    }
    add_wait(found.if_taken, memory.wait_states, memory.code_cache);
    return found;
}

} // namespace tm16sim::cortex_m
