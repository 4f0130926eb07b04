// Decodes which data address an AVR instruction accesses, for the debugger's watchpoints. The
// encodings come from Microchip's AVR Instruction Set Manual.

#include "tm16sim/avr/data_access.hpp"

namespace tm16sim::avr {
namespace {

constexpr std::uint32_t first_io_register = 0x20;

std::uint32_t pointer_in(const core& cpu, avr_io_addr_t low) {
    return cpu.data(low) + cpu.data(low + 1) * 0x100U;
}

/// Decodes the loads and stores whose lowest four opcode bits select the addressing mode.
data_access load_or_store(const core& cpu, unsigned opcode) {
    const bool writes = (opcode & 0x200U) != 0;
    const unsigned mode = opcode & 15U;
    if (mode == 0) { // LDS, STS
        return {cpu.word_at(cpu->pc + 2), 1, writes};
    }
    if (mode == 15) { // PUSH, POP
        return {cpu.stack_pointer() + (writes ? 0 : 1), 1, writes};
    }
    if (mode >= 4 && mode < 8) { // LPM and ELPM read the flash.
        return {};
    }
    const std::uint32_t pointer = pointer_in(cpu, mode >= 12 ? R_XL : mode >= 8 ? R_YL : R_ZL);
    return {pointer - (mode % 4 == 2 ? 1 : 0), 1, writes};
}

} // namespace

data_access next_access(const core& cpu) {
    const unsigned opcode = cpu.opcode();
    if ((opcode & 0xFC00U) == 0x9000) {
        return load_or_store(cpu, opcode);
    }
    if ((opcode & 0xD000U) == 0x8000) { // LDD, STD
        const unsigned offset = (opcode >> 8U & 32U) | (opcode >> 7U & 24U) | (opcode & 7U);
        return {pointer_in(cpu, (opcode & 8U) != 0 ? R_YL : R_ZL) + offset, 1,
                (opcode & 0x200U) != 0};
    }
    if ((opcode & 0xF000U) == 0xB000) { // IN, OUT
        return {first_io_register + ((opcode >> 5U & 48U) | (opcode & 15U)), 1,
                (opcode & 0x800U) != 0};
    }
    if ((opcode & 0xFC00U) == 0x9800) { // CBI, SBIC, SBI, SBIS
        return {first_io_register + (opcode >> 3U & 31U), 1, (opcode & 0x100U) == 0};
    }
    if ((opcode & 0xF000U) == 0xD000 || (opcode & 0xFE0EU) == 0x940E ||
        (opcode & 0xFFEFU) == 0x9509) { // The calls
        return {cpu.stack_pointer() + 1 - cpu->address_size, cpu->address_size, true};
    }
    return {};
}

} // namespace tm16sim::avr
