// This file decodes the "reach" of a Thumb instruction: whether it changes only registers, or also
// loads or stores, and at which address. The CPU needs this to skip loops and to check alignment.

#include "tm16sim/cortex_m/instruction_reach.hpp"

#include "tm16sim/cortex_m/instruction_cost.hpp"

#include <array>
#include <bitset>

namespace tm16sim::cortex_m {
namespace {

constexpr unsigned stack_pointer = 13;
constexpr unsigned program_counter = 15;

reach registers_if(bool known) {
    return {known ? reach::registers : reach::anything};
}

reach transfer(bool loads, const register_sum& address, unsigned unit, unsigned items = 1) {
    return {loads ? reach::load : reach::store, address, unit * items, unit};
}

/// Returns the address `base` plus or minus `offset`. If the base is the program counter, its value
/// is the instruction's address plus 4, rounded down to a multiple of 4.
register_sum at_offset(std::uint32_t pc, unsigned base, unsigned offset, bool upwards = true) {
    return {register_id(base),
            (base == program_counter ? (pc + 4) & ~3U : 0) + (upwards ? offset : -offset)};
}

reach transfer_multiple(bool loads, unsigned base, unsigned list, bool upwards) {
    const auto items = static_cast<unsigned>(std::bitset<16>{list}.count());
    return transfer(loads, at_offset(0, base, upwards ? 0 : 4 * items, upwards), 4, items);
}

reach narrow_reach(std::uint32_t pc, unsigned code) {
    const unsigned base = code >> 3U & 7U;
    const unsigned offset = code >> 6U & 31U;
    const bool loads = (code & 0x800U) != 0;
    switch (code >> 12U) {
    // The codes from 0x4000 work only on registers, and those from 0x4800 are LDR of a literal.
    case 0x4:
        return loads ? transfer(true, at_offset(pc, program_counter, 4 * (code & 0xFFU)), 4)
                     : reach{reach::registers};
    case 0x5: { // STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB and LDRSH with a register offset
        constexpr std::array<unsigned, 8> units{4, 2, 1, 1, 4, 2, 1, 2};
        return transfer(code >= 0x5600, {register_id(base), 0, register_id(offset & 7U)},
                        units[code >> 9U & 7U]);
    }
    case 0x6: // STR, LDR
        return transfer(loads, at_offset(pc, base, 4 * offset), 4);
    case 0x7: // STRB, LDRB
        return transfer(loads, at_offset(pc, base, offset), 1);
    case 0x8: // STRH, LDRH
        return transfer(loads, at_offset(pc, base, 2 * offset), 2);
    case 0x9: // STR and LDR on the stack
        return transfer(loads, at_offset(pc, stack_pointer, 4 * (code & 0xFFU)), 4);
    case 0xB:
        if ((code & 0x600U) == 0x400) { // PUSH, POP
            return transfer_multiple(loads, stack_pointer, code & 0x1FFU, loads);
        }
        // CPS (0xB6xx), BKPT (0xBExx) and hints such as WFI affect more than registers. NOP
        // (0xBF00), IT (0xBFxx with a non-zero mask) and the rest of this range do not.
        return registers_if((code & 0x600U) != 0x600 || code == 0xBF00 ||
                            (code > 0xBF00 && code % 16 != 0));
    case 0xC: // STM, LDM
        return transfer_multiple(loads, code >> 8U & 7U, code & 0xFFU, true);
    case 0xD: // This range has the conditional branches, followed by UDF and SVC.
        return registers_if(code < 0xDE00);
    default:
        return {reach::registers};
    }
}

reach single_transfer_reach(std::uint32_t pc, unsigned first, unsigned second) {
    const unsigned base = first & 0xFU;
    const bool loads = (first & 0x10U) != 0;
    const bool bit_7 = (first & 0x80U) != 0;
    const unsigned unit = 1U << (first >> 5U & 3U);
    if (unit == 8 || (!loads && (first >= 0xF900 || base == program_counter))) {
        // These encodings are undefined, although Unicorn decodes some of them as NEON.
        return {};
    }
    if (loads && unit < 4 && second >> 12U == program_counter) {
        return {}; // PLD and PLI are only hints.
    }
    if (bit_7 || base == program_counter) {
        return transfer(loads, at_offset(pc, base, second & 0xFFFU, bit_7), unit);
    }
    if ((second & 0x800U) == 0) { // The offset is in a register.
        return (second & 0xFU) == program_counter
                   ? reach{}
                   : transfer(loads,
                              {register_id(base), 0, register_id(second & 0xFU),
                               1U << (second >> 4U & 3U)},
                              unit);
    }
    const unsigned offset = (second & 0x400U) != 0 ? second & 0xFFU : 0;
    return transfer(loads, at_offset(pc, base, offset, (second & 0x200U) != 0), unit);
}

reach multiple_transfer_reach(std::uint32_t pc, unsigned first, unsigned second) {
    const unsigned base = first & 0xFU;
    const bool loads = (first & 0x10U) != 0;
    const bool upwards = (first & 0x80U) != 0;
    if ((first & 0x40U) == 0) { // LDM, STM, LDMDB and STMDB
        return base == program_counter ? reach{} : transfer_multiple(loads, base, second, upwards);
    }
    if ((first & 0x120U) != 0) { // LDRD, STRD
        const unsigned offset = (first & 0x100U) != 0 ? 4 * (second & 0xFFU) : 0;
        return transfer(loads, at_offset(pc, base, offset, upwards), 4, 2);
    }
    if ((first & 0xFFF0U) == 0xE8D0 && (second & 0xFFE0U) == 0xF000 &&
        (second & 0xFU) != program_counter) { // TBB, TBH
        const unsigned unit = (second & 0x10U) != 0 ? 2 : 1;
        return transfer(true,
                        {register_id(base), base == program_counter ? pc + 4 : 0,
                         register_id(second & 0xFU), unit},
                        unit);
    }
    return {}; // The remaining encodings are the exclusive accesses.
}

bool is_float_transfer(unsigned first, unsigned second) {
    return (first & 0xFE00U) == 0xEC00 && (first & 0x1A0U) != 0 && (second & 0xE00U) == 0xA00;
}

/// Returns true if a 32-bit operation has the program counter as its destination, which the
/// architecture leaves undefined. Returns false for branches and comparisons, where the value 15 in
/// the destination field has another meaning.
bool computes_into_the_pc(unsigned first, unsigned second) {
    const bool is_branch = (first & 0xF800U) == 0xF000 && second >= 0x8000;
    const unsigned operation = first >> 4U & 31U;
    const bool compares = ((first & 0xFE00U) == 0xEA00 || (first & 0xFA00U) == 0xF000) &&
                          (operation == 1 || operation == 9 || operation == 17 || operation == 27);
    return (second >> 8U & 15U) == program_counter && !is_branch && !compares;
}

// Instructions that may set the Q or GE flags get the reach `anything`, because the loop shortcuts
// do not track those flags.
reach wide_reach(std::uint32_t pc, unsigned first, unsigned second) {
    if (first < 0xEA00) {
        return multiple_transfer_reach(pc, first, second);
    }
    if ((first & 0xFE00U) == 0xF800) {
        return single_transfer_reach(pc, first, second);
    }
    if (is_float_transfer(first, second)) {
        const unsigned offset = (first & 0x100U) != 0 ? 4 * (second & 0xFFU) : 0;
        return {reach::anything, at_offset(pc, first & 0xFU, offset, (first & 0x80U) != 0), 4, 4};
    }
    if (computes_into_the_pc(first, second)) {
        return {};
    }
    if ((first & 0xF800U) == 0xF000) {
        const bool saturates = (first & 0xFB50U) == 0xF300;
        const bool branches = (second & 0x5000U) != 0 || (first & 0x380U) != 0x380;
        const bool is_nop = first == 0xF3AF && second == 0x8000;
        return registers_if(second < 0x8000 ? !saturates : branches || is_nop);
    }
    if ((first & 0xFF00U) == 0xFA00) { // Shifts and extensions; REV, RBIT and CLZ
        return registers_if(first < 0xFA80 ||
                            ((first & 0xFFD0U) == 0xFA90 && (second & 0xC0U) == 0x80));
    }
    // These are the operations on a shifted register, MUL, MLA, MLS, long multiplies and divides.
    return registers_if(first < 0xEC00 || (first & 0xFFF0U) == 0xFB00 ||
                        (first & 0xFF80U) == 0xFB80);
}

} // namespace

reach reach_of(std::uint32_t pc, unsigned first, unsigned second) {
    return is_wide(first) ? wide_reach(pc, first, second) : narrow_reach(pc, first);
}

bool always_needs_alignment(unsigned first, unsigned second) {
    const bool is_table_branch = (first & 0xFFF0U) == 0xE8D0;
    return first >> 12U == 0xC || (first & 0xF600U) == 0xB400 ||
           ((first & 0xFE00U) == 0xE800 && !is_table_branch) || is_float_transfer(first, second);
}

int register_id(unsigned number) {
    return number == program_counter ? 0
           : number == stack_pointer ? UC_ARM_REG_SP
           : number == 14            ? UC_ARM_REG_LR
                                     : UC_ARM_REG_R0 + static_cast<int>(number);
}

bool is_in_thumb_state(const engine& core) {
    return (core.read(UC_ARM_REG_XPSR) >> 24U & 1U) != 0;
}

std::vector<int> plain_registers() {
    std::vector<int> ids{UC_ARM_REG_APSR_NZCV};
    for (unsigned number = 0; number < program_counter; ++number) {
        ids.push_back(register_id(number));
    }
    return ids;
}

} // namespace tm16sim::cortex_m
