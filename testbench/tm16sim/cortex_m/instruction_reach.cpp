#include "tm16sim/cortex_m/instruction_reach.hpp"

#include "tm16sim/cortex_m/instruction_cost.hpp"

#include <bitset>

namespace tm16sim::cortex_m {
namespace {

constexpr unsigned stack_pointer = 13;

int register_id(unsigned number) {
    return number == stack_pointer ? UC_ARM_REG_SP
           : number == 14          ? UC_ARM_REG_LR
                                   : UC_ARM_REG_R0 + static_cast<int>(number);
}

reach registers_if(bool known) {
    return {known ? reach::registers : reach::anything};
}

reach store(unsigned base, unsigned offset, unsigned length, bool upwards = true) {
    const auto distance = static_cast<std::int32_t>(offset);
    return base == 15
               ? reach{}
               : reach{reach::memory, register_id(base), upwards ? distance : -distance, length};
}

reach store_multiple(unsigned base, unsigned list, bool upwards) {
    const auto length = static_cast<unsigned>(4 * std::bitset<16>{list}.count());
    return store(base, upwards ? 0 : length, length, upwards);
}

reach narrow_reach(unsigned code) {
    const unsigned base = code >> 3U & 7U;
    const unsigned offset = code >> 6U & 31U;
    switch (code & 0xF800U) {
    case 0x5000: // Stores with a register offset, and LDRSB
        return registers_if(code >= 0x5600);
    case 0x6000: // STR
        return store(base, 4 * offset, 4);
    case 0x7000: // STRB
        return store(base, offset, 1);
    case 0x8000: // STRH
        return store(base, 2 * offset, 2);
    case 0x9000: // STR to the stack
        return store(stack_pointer, 4 * (code & 0xFFU), 4);
    case 0xB000: // PUSH is at 0xB400, and CPS at 0xB600
        return (code & 0xFE00U) == 0xB400 ? store_multiple(stack_pointer, code & 0x1FFU, false)
                                          : registers_if(code < 0xB400);
    case 0xB800: // BKPT is at 0xBE00. Behind it are NOP, IT and the other hints.
        return registers_if(code < 0xBE00 || code == 0xBF00 || (code > 0xBF00 && code % 16 != 0));
    case 0xC000: // STM
        return store_multiple(code >> 8U & 7U, code & 0xFFU, true);
    case 0xD800: // Behind the branches are UDF and SVC.
        return registers_if(code < 0xDE00);
    default:
        return {reach::registers};
    }
}

reach transfer_reach(unsigned first, unsigned second) {
    const unsigned base = first & 0xFU;
    const bool is_dual = (first & 0xFE40U) == 0xE840;
    if (is_dual && (first & 0x120U) == 0) { // Exclusive accesses, TBB and TBH
        return registers_if((first & 0xFFF0U) == 0xE8D0 && (second & 0xFFE0U) == 0xF000);
    }
    if ((first & 0x10U) != 0) { // Any load
        return {reach::registers};
    }
    const bool bit_7 = (first & 0x80U) != 0;
    if (is_dual) { // STRD
        return store(base, (first & 0x100U) != 0 ? 4 * (second & 0xFFU) : 0, 8, bit_7);
    }
    if (first < 0xEA00) { // STM, STMDB
        return store_multiple(base, second, bit_7);
    }
    if (first >= 0xF900) { // Undefined, though Unicorn takes it for NEON.
        return {};
    }
    const unsigned length = 1U << (first >> 5U & 3U);
    if (bit_7) {
        return store(base, second & 0xFFFU, length);
    }
    return (second & 0x800U) == 0 ? reach{} // With a register offset
                                  : store(base, (second & 0x400U) != 0 ? second & 0xFFU : 0, length,
                                          (second & 0x200U) != 0);
}

// Whatever may set the flags Q or GE is left out.
reach wide_reach(unsigned first, unsigned second) {
    if (first < 0xEA00 || (first & 0xFE00U) == 0xF800) {
        return transfer_reach(first, second);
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
    // Operations on a shifted register; MUL, MLA and MLS; long multiplications and divisions
    return registers_if(first < 0xEC00 || (first & 0xFFF0U) == 0xFB00 ||
                        (first & 0xFF80U) == 0xFB80);
}

} // namespace

reach reach_of(unsigned first, unsigned second) {
    return is_wide(first) ? wide_reach(first, second) : narrow_reach(first);
}

std::vector<int> plain_registers() {
    std::vector<int> ids{UC_ARM_REG_APSR_NZCV};
    for (unsigned number = 0; number < 15; ++number) {
        ids.push_back(register_id(number));
    }
    return ids;
}

} // namespace tm16sim::cortex_m
