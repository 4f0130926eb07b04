// The functions that give a debugger access to the AVR's registers and memories.

#include "tm16sim/avr/debug_target.hpp"

#include <avr_eeprom.h>
#include <fmt/format.h>

namespace tm16sim::avr {
namespace {

// avr-gdb expects these three registers after R0 to R31. It does not read a target description.
enum register_id { sreg_id = 32, sp_id, pc_id };

debug::register_layout make_layout() {
    debug::register_layout layout;
    for (int n = 0; n < sreg_id; ++n) {
        layout.registers.push_back({fmt::format("r{}", n), "", n, "", 1});
    }
    layout.registers.insert(
        layout.registers.end(),
        {{"SREG", "", sreg_id, "", 1}, {"SP", "", sp_id, "", 2}, {"PC", "", pc_id, "", 4}});
    return layout;
}

} // namespace

const debug::register_layout& debug_target::layout() const {
    static const debug::register_layout registers = make_layout();
    return registers;
}

std::uint32_t debug_target::program_counter() const {
    return jump_.value_or(cpu_.crash() ? cpu_.crash_pc() : cpu_->pc);
}

std::uint8_t debug_target::status_register() const {
    unsigned value = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        value |= cpu_->sreg[bit] != 0 ? 1U << bit : 0;
    }
    return static_cast<std::uint8_t>(value);
}

std::uint64_t debug_target::read_register(const debug::register_info& which) {
    return which.id == pc_id     ? program_counter()
           : which.id == sp_id   ? stack_pointer()
           : which.id == sreg_id ? status_register()
                                 : cpu_->data[which.id];
}

void debug_target::write_register(const debug::register_info& which, std::uint64_t value) {
    was_changed_ = true;
    if (which.id == pc_id) {
        jump_ = static_cast<avr_flashaddr_t>(value) & cpu_->flashend & ~1U;
    } else if (which.id == sp_id) {
        cpu_.data(R_SPL) = static_cast<std::uint8_t>(value);
        cpu_.data(R_SPH) = static_cast<std::uint8_t>(value >> 8U);
    } else if (which.id == sreg_id) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            cpu_->sreg[bit] = static_cast<std::uint8_t>(value >> bit & 1U);
        }
        cpu_->interrupt_state = -1; // As after SEI, the core looks for a pending interrupt.
    } else {
        cpu_->data[which.id] = static_cast<std::uint8_t>(value);
    }
}

/// Returns a pointer to the byte at `address`, or null if the MCU has no memory there.
std::uint8_t* debug_target::byte_at(std::uint32_t address) const {
    if (address <= cpu_->flashend) {
        return cpu_->flash + address;
    }
    if (address - data_space <= cpu_->ramend) {
        return cpu_->data + (address - data_space);
    }
    for (const avr_eeprom_t* eeprom : cpu_.peripherals<avr_eeprom_t>("eeprom")) {
        if (address - eeprom_space < eeprom->size) {
            return eeprom->eeprom + (address - eeprom_space);
        }
    }
    return nullptr;
}

// The read handlers of the I/O registers are bypassed, because they have side effects.
std::size_t debug_target::read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) {
    std::size_t done = 0;
    for (; done < bytes.size() && byte_at(address) != nullptr; ++done, ++address) {
        bytes[done] = address == data_space + R_SREG ? status_register() : *byte_at(address);
    }
    return done;
}

std::size_t debug_target::write_memory(std::uint32_t address,
                                       const std::vector<std::uint8_t>& bytes) {
    constexpr std::uint32_t first_io = data_space + 0x20;
    was_changed_ = true;
    if (address - fuse_space < 0x3'0000) { // Writes to fuses, lock bits or signature are ignored.
        return bytes.size();
    }
    std::size_t done = 0;
    for (; done < bytes.size() && byte_at(address) != nullptr &&
           (address < first_io || address > data_space + cpu_->ioend);
         ++done, ++address) {
        *byte_at(address) = bytes[done];
    }
    return done;
}

} // namespace tm16sim::avr
