// This file works out the conditions under which a Thumb instruction is linear. Suppose that each
// input of an instruction changes by a constant stride from one loop iteration to the next. The
// instruction is "linear" if its results then change by constant strides too, and it sets the same
// flags every time. The CPU can skip iterations of a counting loop while these conditions hold. See
// the class `linearity` in unicorn/instruction.hpp.
//
// Some instructions, such as exclusive OR, are rarely applied to a loop counter. They get the
// simplest safe condition, with_fixed(), which says that their operands must not change.

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"

#include <array>

namespace tm16sim::cortex_m {
namespace {

/// The data-processing operations, numbered as in the 32-bit encodings.
enum operation : unsigned { op_orr = 2, op_add = 8, op_adc = 10, op_sbc, op_sub = 13, op_rsb };

linearity with_fixed(int first, int second = 0) {
    return linearity{}.with_fixed(first).with_fixed(second);
}

/// Returns the conditions for an instruction that keeps only the low bits of a register. Such an
/// instruction is linear as long as the register's higher bits do not change.
linearity truncation(int source, unsigned kept_bits) {
    return linearity{}.where({source}, {static_cast<std::uint8_t>(kept_bits)});
}

/// Returns the conditions for a data-processing operation. An addition or subtraction sets the same
/// flags as long as each operand, and the result, stays positive, stays negative or stays zero.
linearity arithmetic(unsigned op, bool sets_flags, int first, register_sum second) {
    const bool subtracts = op == op_sbc || op == op_sub || op == op_rsb;
    if (!subtracts && op != op_add && op != op_adc) {
        return with_fixed(first, second.second);
    }
    if (!sets_flags) {
        return {};
    }
    register_sum result{first, subtracts ? -second.constant : second.constant, second.second,
                        subtracts ? -second.factor : second.factor};
    linearity found = linearity{}.with_same_sign({first}).with_same_sign(second);
    found.with_same_sign(result);
    if (op == op_adc || op == op_sbc) { // The carry flag may be 0 or 1, so check both results.
        result.constant += op == op_adc ? 1 : ~0U;
        found.with_same_sign(result);
    } else if (op == op_rsb) { // RSB negates `result`, and negating -2^31 keeps its sign.
        result.constant -= 1;
        found.with_same_sign(result);
    }
    return found;
}

register_sum constant_operand(std::uint32_t value) {
    return {0, value};
}

register_sum register_operand(int id, unsigned left_shift = 0) {
    return {0, 0, id, 1U << left_shift};
}

linearity left_shift(int source, unsigned distance) {
    return truncation(source, 31 - distance).with_same_sign(register_operand(source, distance));
}

linearity right_shift(int source, unsigned distance) {
    return distance == 0 ? with_fixed(source) // A distance of 0 encodes a shift by 32.
                         : linearity{}
                               .where({source}, {31, static_cast<std::uint8_t>(distance)})
                               .with_same_sign({source, -(1U << distance)});
}

linearity narrow_data_processing(unsigned code) {
    const int first = register_id(code & 7U);
    const int second = register_id(code >> 3U & 7U);
    switch (code >> 6U & 15U) {
    case 5:
        return arithmetic(op_adc, true, first, register_operand(second));
    case 6:
        return arithmetic(op_sbc, true, first, register_operand(second));
    case 9:
        return arithmetic(op_rsb, true, second, constant_operand(0));
    case 10: // CMP
        return arithmetic(op_sub, true, first, register_operand(second));
    case 11: // CMN
        return arithmetic(op_add, true, first, register_operand(second));
    default:
        return with_fixed(first, second);
    }
}

linearity narrow_special(unsigned code) {
    const unsigned first = (code >> 4U & 8U) | (code & 7U);
    const unsigned second = code >> 3U & 15U;
    if ((code & 0x300U) == 0x300) { // BX, BLX
        return with_fixed(register_id(second));
    }
    if (first == 15 || second == 15) {
        return with_fixed(register_id(first), register_id(second));
    }
    return (code & 0x300U) == 0x100 // CMP
               ? arithmetic(op_sub, true, register_id(first), register_operand(register_id(second)))
               : linearity{};
}

linearity narrow_miscellaneous(unsigned code) {
    const int source = register_id(code >> 3U & 7U);
    if ((code & 0x500U) == 0x100) { // CBZ, CBNZ
        return linearity{}.with_same_sign({register_id(code & 7U)});
    }
    if ((code & 0xF00U) == 0x200) { // SXTH, SXTB, UXTH, UXTB
        return truncation(source, ((code & 0x40U) != 0 ? 7 : 15) + (code >> 7U & 1U));
    }
    return (code & 0xF00U) == 0xA00 ? with_fixed(source) : linearity{}; // REV
}

linearity narrow_linearity(unsigned code) {
    const int source = register_id(code >> 3U & 7U);
    const int high_source = register_id(code >> 8U & 7U);
    const unsigned field = code >> 6U & 31U;
    switch (code >> 11U) {
    case 0x00:
        return left_shift(source, field);
    case 0x01: // LSR
    case 0x02: // ASR
        return right_shift(source, field);
    case 0x03:
        return arithmetic((code & 0x200U) != 0 ? op_sub : op_add, true, source,
                          (code & 0x400U) != 0 ? constant_operand(field & 7U)
                                               : register_operand(register_id(field & 7U)));
    case 0x05: // CMP
    case 0x07:
        return arithmetic(op_sub, true, high_source, constant_operand(code & 0xFFU));
    case 0x06:
        return arithmetic(op_add, true, high_source, constant_operand(code & 0xFFU));
    case 0x08:
        return (code & 0x400U) == 0 ? narrow_data_processing(code) : narrow_special(code);
    case 0x16:
    case 0x17:
        return narrow_miscellaneous(code);
    default:
        return {};
    }
}

/// Decodes an immediate operand, like ThumbExpandImm() in ARM's manual.
std::uint32_t expanded(unsigned encoded) {
    constexpr std::array<std::uint32_t, 4> repeats{1, 0x0001'0001, 0x0100'0100, 0x0101'0101};
    if (encoded < 0x400) {
        return (encoded & 0xFFU) * repeats[encoded >> 8U];
    }
    return (0x80U | (encoded & 0x7FU)) << (32 - (encoded >> 7U));
}

linearity wide_immediate(unsigned first, unsigned second) {
    const int source = register_id(first & 0xFU);
    if ((first & 0x200U) == 0) {
        const unsigned encoded =
            (first << 1U & 0x800U) | (second >> 4U & 0x700U) | (second & 0xFFU);
        return arithmetic(first >> 5U & 15U, (first & 0x10U) != 0, source,
                          constant_operand(expanded(encoded)));
    }
    const int target = register_id(second >> 8U & 15U);
    switch (first >> 4U & 31U) {
    case 0x00: // ADDW
    case 0x04: // MOVW
    case 0x0A: // SUBW
        return {};
    case 0x0C: // MOVT
        return with_fixed(target);
    case 0x16: // BFI, BFC
        return with_fixed(source, target);
    default:
        return with_fixed(source);
    }
}

linearity wide_shifted_register(unsigned first, unsigned second) {
    const unsigned op = first >> 5U & 15U;
    const int source = register_id(first & 0xFU);
    const int shifted = register_id(second & 0xFU);
    const unsigned distance = (second >> 10U & 0x1CU) | (second >> 6U & 3U);
    const bool shifts_left = (second & 0x30U) == 0;
    if (op == op_orr && source == 0 && (second & 0x30U) != 0x30) { // MOV, LSL, LSR and ASR
        return shifts_left ? left_shift(shifted, distance) : right_shift(shifted, distance);
    }
    return shifts_left && source != 0 && shifted != 0
               ? arithmetic(op, (first & 0x10U) != 0, source, register_operand(shifted, distance))
               : with_fixed(source, shifted);
}

linearity wide_linearity(unsigned first, unsigned second) {
    if ((first & 0xF800U) == 0xF000) {
        return second < 0x8000 ? wide_immediate(first, second) : linearity{};
    }
    if (first < 0xEC00) {
        return wide_shifted_register(first, second);
    }
    const int source = register_id(second & 0xFU);
    if ((first & 0xFFAFU) == 0xFA0F && (second & 0xF0U) == 0x80) { // SXTH, UXTH, SXTB, UXTB
        return truncation(source, ((first & 0x40U) != 0 ? 7 : 15) + (first >> 4U & 1U));
    }
    linearity found = with_fixed(register_id(first & 0xFU), source);
    const bool accumulates_long = first >= 0xFBC0;
    if ((first & 0xFFF0U) == 0xFB00 || accumulates_long) {
        found.with_fixed(register_id(second >> 12U));
    }
    return accumulates_long ? found.with_fixed(register_id(second >> 8U & 15U)) : found;
}

} // namespace

linearity linearity_of(unsigned first, unsigned second) {
    const reach changes = reach_of(0, first, second);
    if (changes.kind == reach::registers) {
        return is_wide(first) ? wide_linearity(first, second) : narrow_linearity(first);
    }
    // A byte or halfword store truncates the value. Its top bit must not change either, because a
    // later load may sign-extend the value.
    if (changes.kind == reach::store && changes.unit < 4) {
        return truncation(register_id(is_wide(first) ? second >> 12U : first & 7U),
                          8 * changes.unit - 1);
    }
    return {};
}

} // namespace tm16sim::cortex_m
