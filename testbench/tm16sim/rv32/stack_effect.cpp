// Decodes what a RISC-V instruction does to the stack. The stack walker uses this to find return
// addresses in firmware that has no debug information.

#include "tm16sim/rv32/decoder.hpp"

#include <initializer_list>

namespace tm16sim::rv32 {
namespace {

using debug::stack_effect;

constexpr unsigned link_register = 1;
constexpr unsigned stack_register = 2;

/// Assembles a signed immediate from the listed bits of the instruction. The sign bit comes first.
std::int32_t gather(std::uint32_t code, std::initializer_list<unsigned> bits) {
    std::int32_t value = -static_cast<std::int32_t>(code >> *bits.begin() & 1U);
    for (const unsigned bit : bits) {
        value = 2 * value + static_cast<std::int32_t>(code >> bit & 1U);
    }
    return value;
}

stack_effect transfer(std::uint32_t size, stack_effect::flow_kind flow, std::uint32_t pc,
                      std::int32_t halfwords) {
    return {size, flow, pc + 2 * static_cast<std::uint32_t>(halfwords)};
}

stack_effect::flow_kind jump_through(unsigned source, unsigned destination) {
    return destination != 0          ? stack_effect::calls
           : source == link_register ? stack_effect::ends
                                     : stack_effect::jumps_by_table;
}

stack_effect compressed_effect(std::uint32_t pc, std::uint32_t code) {
    const unsigned first = code >> 7U & 31U;
    const unsigned second = code >> 2U & 31U;
    stack_effect effect;
    switch (code & 0xE003U) {
    case 0x0001: // C.ADDI
        effect.growth = first == stack_register ? -gather(code, {12, 6, 5, 4, 3, 2}) : 0;
        break;
    case 0x6001: // C.ADDI16SP
        effect.growth = first == stack_register ? -16 * gather(code, {12, 4, 3, 5, 2, 6}) : 0;
        break;
    case 0x2001: // C.JAL
        return {2, stack_effect::calls};
    case 0xA001: // C.J
        return transfer(2, stack_effect::jumps, pc,
                        gather(code, {12, 8, 10, 9, 6, 7, 2, 11, 5, 4, 3}));
    case 0xC001: // C.BEQZ
    case 0xE001: // C.BNEZ
        return transfer(2, stack_effect::branches, pc, gather(code, {12, 6, 5, 2, 11, 10, 4, 3}));
    case 0x4002: // C.LWSP
        effect.restores_link = first == link_register;
        break;
    case 0x8002: // C.JR and C.JALR, or else C.MV and C.ADD
        effect.flow = second == 0 && first != 0 ? jump_through(first, code >> 12U & 1U)
                      : first == stack_register ? stack_effect::ends
                                                : stack_effect::goes_on;
        break;
    case 0xC002: // C.SWSP
        if (second == link_register) {
            effect.saves_link_at = 4 * (gather(code, {8, 7, 12, 11, 10, 9}) & 63);
        }
        break;
    default:
        break;
    }
    return effect;
}

} // namespace

stack_effect effect_on_stack(std::uint32_t pc, unsigned first, unsigned second) {
    if ((first & 3U) != 3) {
        return compressed_effect(pc, first);
    }
    const std::uint32_t code = first | second << 16U;
    const unsigned destination = code >> 7U & 31U;
    const unsigned source = code >> 15U & 31U;
    const std::int32_t immediate = static_cast<std::int32_t>(code) >> 20;
    stack_effect effect{4};
    if ((code & 0x7FU) == 0x6F) { // JAL
        return transfer(4, destination != 0 ? stack_effect::calls : stack_effect::jumps, pc,
                        gather(code, {31, 19, 18, 17, 16, 15, 14, 13, 12, 20,
                                      30, 29, 28, 27, 26, 25, 24, 23, 22, 21}));
    }
    if ((code & 0x7FU) == 0x63) { // The branches
        return transfer(4, stack_effect::branches, pc,
                        gather(code, {31, 7, 30, 29, 28, 27, 26, 25, 11, 10, 9, 8}));
    }
    if ((code & 0x7FU) == 0x67) { // JALR
        effect.flow = jump_through(source, destination);
    } else if ((code & 0x7FU) == 0x23) {            // The stores
        if ((code & 0x01FF'F000U) == 0x0011'2000) { // SW RA, offset(SP)
            effect.saves_link_at = (immediate & ~31) | static_cast<std::int32_t>(destination);
        }
    } else if ((code & 0xF'FFFFU) == 0x1'0113) { // ADDI SP, SP, immediate
        effect.growth = -immediate;
    } else if (destination == stack_register || code == 0x3020'0073) { // This code is MRET.
        effect.flow = stack_effect::ends;
    } else {
        effect.restores_link = (code & 0xF'FFFFU) == 0x1'2083; // LW RA, offset(SP)
    }
    return effect;
}

} // namespace tm16sim::rv32
