#include "tm16sim/avr/wait_finder.hpp"

#include "tm16sim/avr/pins.hpp"

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <fmt/format.h>

namespace tm16sim::avr {
namespace {

/// Returns the opcode that follows the current instruction, which must be IN or a load.
unsigned after_the_load(const core& cpu) {
    const bool is_lds = (cpu.opcode() & 0xFE0FU) == 0x9000;
    return cpu.word_at(cpu->pc + (is_lds ? 4 : 2));
}

} // namespace

unsigned only_bits_used(const core& cpu) {
    const unsigned load = cpu.opcode();
    if ((load & 0xFD00U) == 0x9900) { // SBIC, SBIS
        return 1U << (load & 7U);
    }
    const unsigned test = after_the_load(cpu);
    const unsigned loaded = load >> 4U & 31U;
    const unsigned left = test >> 4U & 31U;
    const unsigned right = (test >> 5U & 16U) | (test & 15U);
    if ((test & 0xF000U) == 0x7000 && (left | 16U) == loaded) { // ANDI
        return (test >> 4U & 0xF0U) | (test & 15U);
    }
    if ((test & 0xFC00U) == 0x2000 && (left == loaded) != (right == loaded)) { // AND
        return cpu->data[left == loaded ? right : left];
    }
    return 0;
}

wait_finder::wait_finder(core& cpu) : cpu_{cpu} {
    std::map<avr_io_addr_t, std::string> names;
    for (const auto* uart : cpu.peripherals<avr_uart_t>("uart")) {
        names[uart->r_ucsra] = fmt::format("UCSR{}A, the UART's status", uart->name);
    }
    for (const auto* timer : cpu.peripherals<avr_timer_t>("timer")) {
        names[timer->r_tcnt] = fmt::format("TCNT{}", timer->name);
        names[timer->overflow.raised.reg] = "TIFR, a timer's flags";
    }
    for (const auto* spi : cpu.peripherals<avr_spi_t>("spi")) {
        names[spi->r_spsr] = "SPSR";
    }
    for (const auto* twi : cpu.peripherals<avr_twi_t>("twi")) {
        names[twi->r_twcr] = "TWCR";
    }
    for (const auto* adc : cpu.peripherals<avr_adc_t>("adc")) {
        names[adc->r_adcsra] = "ADCSRA";
    }
    for (const auto* eeprom : cpu.peripherals<avr_eeprom_t>("eeprom")) {
        names[eeprom->r_eecr] = "EECR";
    }
    for (const auto* port : cpu.peripherals<avr_ioport_t>("port")) {
        watch(port->r_pin, fmt::format("PIN{}", port->name), port->name);
    }
    // A register without any hook belongs to a peripheral that simavr lacks, such as the USI or the
    // analog comparator. Firmware may wait for such a register forever, so it is watched too.
    constexpr avr_io_addr_t first_io = 0x20;
    constexpr avr_io_addr_t stack_pointer = 0x5D;
    for (avr_io_addr_t address = first_io; address <= std::min<unsigned>(cpu->ioend, MAX_IOs);
         ++address) {
        if (names.count(address) != 0) {
            watch(address, names[address]);
        } else if (cpu.hooks(address).r.c == nullptr && cpu.hooks(address).w.c == nullptr &&
                   (address < stack_pointer || address > R_SREG)) {
            watch(address, fmt::format("the register at {:#04x}", address));
        }
    }
}

void wait_finder::watch(avr_io_addr_t address, const std::string& name, char port) {
    const auto read = std::make_shared<core::reader>();
    *read = cpu_.intercept_reads(address, [this, read, address, name, port] {
        if (watching_ && waits_.read(address, cpu_->pc, cpu_->cycle)) {
            awaited_[{cpu_->pc, address}] = describe(name, port);
        }
        return (*read)();
    });
}

std::string wait_finder::describe(const std::string& name, char port) const {
    const unsigned bits = tested_bits();
    if (bits == 0 || (bits & (bits - 1)) != 0) {
        return name;
    }
    const auto bit = static_cast<unsigned>(__builtin_ctz(bits));
    return port != 0 ? "the pin " + avr::describe({port, bit}, cpu_->mmcu)
                     : fmt::format("bit {} of {}", bit, name);
}

unsigned wait_finder::tested_bits() const {
    if (const unsigned bits = only_bits_used(cpu_); bits != 0) {
        return bits;
    }
    const unsigned test = after_the_load(cpu_);
    const bool skips_by_a_bit = (test & 0xFC08U) == 0xFC00; // SBRC, SBRS
    return skips_by_a_bit && ((test ^ cpu_.opcode()) & 0x1F0U) == 0 ? 1U << (test & 7U) : 0;
}

std::string wait_finder::note() const {
    const avr_cycle_count_t lately =
        cpu_->cycle - std::min<avr_cycle_count_t>(cpu_->cycle, cpu_->frequency / 50);
    if (const auto poll = waits_.waiting_since(lately); poll && !cpu_.is_idle()) {
        return fmt::format("The run ended in a loop at {}, waiting on {}.",
                           cpu_.firmware().locate(poll->pc),
                           awaited_.at({poll->pc, poll->address}));
    }
    return fmt::format("The run ended {}at {}.", cpu_->state == cpu_Sleeping ? "asleep " : "",
                       cpu_.firmware().locate(cpu_->pc));
}

} // namespace tm16sim::avr
