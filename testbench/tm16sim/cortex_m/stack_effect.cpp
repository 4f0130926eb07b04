// This file decodes how a Thumb instruction changes the stack and the control flow. The debugger
// support uses this to unwind the call stack of firmware that has no debug information.

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"

#include <bitset>

namespace tm16sim::cortex_m {
namespace {

using debug::stack_effect;

constexpr unsigned link_in_list = 1U << 14U;
constexpr unsigned pc_in_list = 1U << 15U;

stack_effect branch(std::uint32_t size, bool is_conditional, std::uint32_t pc, unsigned halfwords,
                    unsigned width) {
    const unsigned sign = 1U << (width - 1);
    return {size, is_conditional ? stack_effect::branches : stack_effect::jumps,
            pc + 4 + 2 * ((halfwords ^ sign) - sign)};
}

stack_effect grow(std::uint32_t size, unsigned bytes, bool grows) {
    return {size, stack_effect::goes_on, 0, static_cast<std::int32_t>(grows ? bytes : 0 - bytes)};
}

stack_effect push_or_pop(std::uint32_t size, unsigned list, bool pushes) {
    stack_effect effect =
        grow(size, 4 * static_cast<unsigned>(std::bitset<16>{list}.count()), pushes);
    if ((list & link_in_list) != 0) {
        effect.saves_link_at = pushes ? effect.growth - 4 : -1;
        effect.restores_link = !pushes;
    }
    effect.flow = (list & pc_in_list) != 0 ? stack_effect::ends : stack_effect::goes_on;
    return effect;
}

stack_effect narrow_effect(std::uint32_t pc, unsigned code) {
    if ((code & 0xF600U) == 0xB400) { // PUSH, POP
        const bool pushes = (code & 0x800U) == 0;
        return push_or_pop(2, (code & 0xFFU) | (code & 0x100U) << (pushes ? 6U : 7U), pushes);
    }
    if ((code & 0xFF00U) == 0xB000) { // ADD SP, SUB SP
        return grow(2, 4 * (code & 0x7FU), (code & 0x80U) != 0);
    }
    if ((code & 0xF000U) == 0xD000 && (code & 0xE00U) != 0xE00) {
        return branch(2, true, pc, code & 0xFFU, 8);
    }
    if ((code & 0xF800U) == 0xE000) {
        return branch(2, false, pc, code & 0x7FFU, 11);
    }
    if ((code & 0xF500U) == 0xB100) { // CBZ, CBNZ
        return branch(2, true, pc, (code >> 4U & 32U) | (code >> 3U & 31U), 7);
    }
    stack_effect effect;
    if ((code & 0xFF00U) == 0xBF00 && (code & 15U) != 0) {
        effect.guards = guarded_by(code);
    } else if ((code & 0xFF80U) == 0x4780) { // BLX
        effect.flow = stack_effect::calls;
    } else if ((code & 0xFF80U) == 0x4700 || (code & 0xFD87U) == 0x4485) { // BX; MOV or ADD to SP
        effect.flow = stack_effect::ends;
    } else if ((code & 0xFD87U) == 0x4487) { // MOV or ADD to PC
        effect.flow = stack_effect::jumps_by_table;
    }
    return effect;
}

stack_effect wide_branch(std::uint32_t pc, unsigned first, unsigned second) {
    const unsigned sign = first >> 10U & 1U;
    const unsigned j1 = second >> 13U & 1U;
    const unsigned j2 = second >> 11U & 1U;
    if ((second & 0x4000U) != 0) {
        return {4, stack_effect::calls};
    }
    if ((second & 0x1000U) != 0) {
        return branch(4, false, pc,
                      sign << 23U | (j1 ^ sign ^ 1U) << 22U | (j2 ^ sign ^ 1U) << 21U |
                          (first & 0x3FFU) << 11U | (second & 0x7FFU),
                      24);
    }
    return (first & 0x380U) == 0x380 // These condition codes encode hints, MSR and similar.
               ? stack_effect{4}
               : branch(4, true, pc,
                        sign << 19U | j2 << 18U | j1 << 17U | (first & 0x3FU) << 11U |
                            (second & 0x7FFU),
                        20);
}

/// Decodes a 32-bit instruction that adds a constant to SP or subtracts one from it. Thumb can also
/// encode constants that repeat a byte, such as 0x00AB00AB. Those are not decoded correctly here,
/// because no stack frame is that large.
stack_effect wide_adjustment(unsigned first, unsigned second) {
    const unsigned field = (first & 0x400U) << 1U | (second >> 4U & 0x700U) | (second & 0xFFU);
    const bool is_plain = (first & 0x200U) != 0 || field < 0x400;
    return grow(4, is_plain ? field : (0x80U | (field & 0x7FU)) << (32 - (field >> 7U)),
                (first & 0x80U) != 0);
}

} // namespace

stack_effect effect_on_stack(std::uint32_t pc, unsigned first, unsigned second) {
    if (!is_wide(first)) {
        return narrow_effect(pc, first);
    }
    if ((first & 0xF800U) == 0xF000 && (second & 0x8000U) != 0) {
        return wide_branch(pc, first, second);
    }
    if (first == 0xE92D || first == 0xE8BD) {
        return push_or_pop(4, second, first == 0xE92D);
    }
    if ((first == 0xF84D && (second & 0xFFFU) == 0xD04) ||
        (first == 0xF85D && (second & 0xFFFU) == 0xB04)) { // A push or pop of one register
        return push_or_pop(4, 1U << (second >> 12U), first == 0xF84D);
    }
    if (const unsigned code = first & 0xFFBFU; code == 0xED2D || code == 0xECBD) { // VPUSH, VPOP
        return grow(4, 4 * (second & 0xFFU), code == 0xED2D);
    }
    if (const unsigned code = first & 0xFBEFU;
        (code == 0xF1AD || code == 0xF10D || code == 0xF2AD || code == 0xF20D) &&
        (second & 0xF00U) == 0xD00) {
        return wide_adjustment(first, second);
    }
    if (((first & 0xFFF0U) == 0xE8D0 && (second & 0xFFE0U) == 0xF000) || // TBB, TBH
        ((first & 0xFF70U) == 0xF850 && second >> 12U == 15)) {          // LDR PC
        return {4, stack_effect::jumps_by_table};
    }
    const bool computes_sp = (first & 0xFE00U) == 0xEA00 && (second & 0xF00U) == 0xD00;
    return {4, computes_sp ? stack_effect::ends : stack_effect::goes_on};
}

} // namespace tm16sim::cortex_m
