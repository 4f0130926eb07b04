#include "tm16sim/rv32/decoder.hpp"

namespace tm16sim::rv32 {
namespace {

constexpr std::uint32_t bits(std::uint32_t code, unsigned high, unsigned low) {
    return code >> low & ((2U << (high - low)) - 1);
}

reach store(std::uint32_t base, std::uint32_t offset, std::uint32_t length) {
    return {reach::memory, UC_RISCV_REG_X0 + static_cast<int>(base),
            static_cast<std::int32_t>(offset), length};
}

reach reach_of_full(std::uint32_t code) {
    switch (bits(code, 6, 0)) {
    case 0x03: // LOAD
    case 0x13: // OP-IMM
    case 0x17: // AUIPC
    case 0x33: // OP
    case 0x37: // LUI
    case 0x63: // BRANCH
    case 0x67: // JALR
    case 0x6F: // JAL
        return {reach::registers};
    case 0x23: // STORE
        return store(bits(code, 19, 15),
                     (bits(code, 30, 25) << 5U | bits(code, 11, 7)) - (bits(code, 31, 31) << 11U),
                     1U << bits(code, 13, 12));
    default:
        return {};
    }
}

reach reach_of_compressed(std::uint32_t code) {
    constexpr std::uint32_t ebreak = 0x9002;
    constexpr std::uint32_t stack_pointer = 2;
    const std::uint32_t quadrant = bits(code, 1, 0);
    const std::uint32_t function = bits(code, 15, 13);
    if (quadrant == 0 && function == 6) { // C.SW
        return store(8 + bits(code, 9, 7),
                     bits(code, 5, 5) << 6U | bits(code, 12, 10) << 3U | bits(code, 6, 6) << 2U, 4);
    }
    if (quadrant == 2 && function == 6) { // C.SWSP
        return store(stack_pointer, bits(code, 8, 7) << 6U | bits(code, 12, 9) << 2U, 4);
    }
    // In quadrants 0 and 2, the odd functions are for floating point.
    return {quadrant == 1 || (function % 2 == 0 && code != ebreak) ? reach::registers
                                                                   : reach::anything};
}

} // namespace

instruction decode(std::uint32_t code) {
    const bool full = bits(code, 1, 0) == 3;
    return {full ? 4U : 2U, full ? reach_of_full(code) : reach_of_compressed(code), {1, 0}, {}};
}

} // namespace tm16sim::rv32
