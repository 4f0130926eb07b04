// Decodes RV32IMC instructions for the shortcuts that speed up the simulation. The file
// unicorn/instruction.hpp explains the result, and what it means for an instruction to be linear.

#include "tm16sim/rv32/decoder.hpp"

namespace tm16sim::rv32 {
namespace {

constexpr std::uint32_t stack_pointer = 2;

constexpr std::uint32_t bits(std::uint32_t code, unsigned high, unsigned low) {
    return code >> low & ((2U << (high - low)) - 1);
}

/// Returns Unicorn's number for an integer register, or 0 (no register) for x0.
int x(std::uint32_t number) {
    return number == 0 ? 0 : UC_RISCV_REG_X0 + static_cast<int>(number);
}

struct effect {
    reach changes;
    linearity linear{};
};

effect computes(const linearity& linear = {}) {
    return {{reach::registers}, linear};
}

effect needs_fixed(int first, int second = 0) {
    return computes(linearity{}.with_fixed(first).with_fixed(second));
}

effect load(int base, std::uint32_t offset, std::uint32_t length) {
    return {{reach::load, {base, offset}, length, length}};
}

effect store(int source, int base, std::uint32_t offset, std::uint32_t length) {
    effect found{{reach::store, {base, offset}, length, length}};
    if (length < 4) {
        found.linear.where({source}, {static_cast<std::uint8_t>(8 * length - 1)});
    }
    return found;
}

/// Describes a comparison. Its result, signed or unsigned, stays the same as long as the two
/// operands and their difference keep their signs.
effect compares(int first, int second, std::uint32_t constant = 0) {
    return computes(linearity{}.with_same_sign({first}).with_same_sign({second}).with_same_sign(
        {first, -constant, second, ~0U}));
}

effect shifts_right(int source, std::uint32_t distance) {
    return computes(linearity{}.where({source}, {31, static_cast<std::uint8_t>(distance)}));
}

/// Describes an AND with a constant. A mask of only the lowest bits truncates the value, and that
/// is linear until the value carries out of those bits. Any other mask needs a constant input.
effect masks(int source, std::uint32_t mask) {
    const bool truncates = (mask & (mask + 1)) == 0 && mask != ~0U;
    const auto kept = static_cast<std::uint8_t>(truncates ? __builtin_popcount(mask) : 0);
    return computes(linearity{}.where({source}, {kept}));
}

effect effect_of_immediate(std::uint32_t function, int source, std::uint32_t constant) {
    switch (function) {
    case 0: // ADDI
    case 1: // SLLI
        return computes();
    case 2: // SLTI
    case 3: // SLTIU
        return compares(source, 0, constant);
    case 5: // SRLI, SRAI
        return shifts_right(source, constant % 32);
    case 7: // ANDI
        return masks(source, constant);
    default:
        return needs_fixed(source);
    }
}

effect effect_of_full(std::uint32_t code) {
    const int first = x(bits(code, 19, 15));
    const int second = x(bits(code, 24, 20));
    const std::uint32_t function = bits(code, 14, 12);
    const std::uint32_t sign = bits(code, 31, 31) << 11U;
    const std::uint32_t constant = bits(code, 30, 20) - sign;
    const bool multiplies = bits(code, 25, 25) != 0;
    switch (bits(code, 6, 0)) {
    case 0x03: // LOAD
        return function % 4 == 3 ? effect{} : load(first, constant, 1U << function % 4);
    case 0x13: // OP-IMM
        return effect_of_immediate(function, first, constant);
    case 0x17: // AUIPC
    case 0x37: // LUI
    case 0x6F: // JAL
        return computes();
    case 0x33: // OP, of which function 0 is ADD and SUB, and functions 2 and 3 are SLT and SLTU
        return multiplies          ? needs_fixed(first, second)
               : function == 0     ? computes()
               : function / 2 == 1 ? compares(first, second)
                                   : needs_fixed(first, second);
    case 0x63: // BRANCH
        return compares(first, second);
    case 0x67: // JALR
        return needs_fixed(first);
    case 0x23: // STORE
        return function > 2
                   ? effect{}
                   : store(second, first, (bits(code, 30, 25) << 5U | bits(code, 11, 7)) - sign,
                           1U << function);
    default:
        return {};
    }
}

effect effect_of_compressed_arithmetic(std::uint32_t code) {
    const int first = x(8 + bits(code, 9, 7));
    switch (bits(code, 11, 10)) {
    case 2: // C.ANDI
        return masks(first, bits(code, 6, 2) - (bits(code, 12, 12) << 5U));
    case 3: // C.SUB, and then C.XOR, C.OR and C.AND
        return bits(code, 6, 5) == 0 ? computes() : needs_fixed(first, x(8 + bits(code, 4, 2)));
    default: // C.SRLI, C.SRAI
        return shifts_right(first, bits(code, 6, 2));
    }
}

// The case labels are octal. Their two digits are the quadrant and the funct3 field.
effect effect_of_compressed(std::uint32_t code) {
    constexpr std::uint32_t ebreak = 0x9002;
    const int base = x(8 + bits(code, 9, 7));
    const std::uint32_t offset =
        bits(code, 5, 5) << 6U | bits(code, 12, 10) << 3U | bits(code, 6, 6) << 2U;
    switch (bits(code, 1, 0) << 3U | bits(code, 15, 13)) {
    case 002: // C.LW
        return load(base, offset, 4);
    case 006: // C.SW
        return store(0, base, offset, 4);
    case 000: // C.ADDI4SPN
    case 010: // C.ADDI
    case 011: // C.JAL
    case 012: // C.LI
    case 013: // C.LUI, C.ADDI16SP
    case 015: // C.J
    case 020: // C.SLLI
        return computes();
    case 014:
        return effect_of_compressed_arithmetic(code);
    case 016: // C.BEQZ
    case 017: // C.BNEZ
        return compares(base, 0);
    case 022: // C.LWSP
        return load(x(stack_pointer),
                    bits(code, 3, 2) << 6U | bits(code, 12, 12) << 5U | bits(code, 6, 4) << 2U, 4);
    case 024: // C.MV and C.ADD, or C.JR and C.JALR if there is no second register
        return code == ebreak          ? effect{}
               : bits(code, 6, 2) != 0 ? computes()
                                       : needs_fixed(x(bits(code, 11, 7)));
    case 026: // C.SWSP
        return store(0, x(stack_pointer), bits(code, 8, 7) << 6U | bits(code, 12, 9) << 2U, 4);
    default: // Floating point
        return {};
    }
}

} // namespace

instruction decode(std::uint32_t code) {
    const bool full = bits(code, 1, 0) == 3;
    const auto [changes, linear] = full ? effect_of_full(code) : effect_of_compressed(code);
    return {full ? 4U : 2U, changes, linear, {1, 0}, {}};
}

} // namespace tm16sim::rv32
