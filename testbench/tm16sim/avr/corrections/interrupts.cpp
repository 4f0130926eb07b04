// Corrects how simavr sets and clears interrupt flags, and how it takes interrupts.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <set>

namespace tm16sim::avr {

namespace {

std::uint8_t mask_of(avr_regbit_t place) {
    return static_cast<std::uint8_t>(place.mask << place.bit);
}

std::vector<avr_int_vector_t*> flagged_vectors(const core& cpu) {
    std::vector<avr_int_vector_t*> found;
    const avr_int_table_t& table = cpu->interrupts;
    std::copy_if(table.vector, table.vector + table.vector_count, std::back_inserter(found),
                 [](const avr_int_vector_t* vector) {
                     return vector->raised.reg != 0 && vector->enable.reg != 0 &&
                            !vector->raise_sticky;
                 });
    return found;
}

/// Returns whether the register holds nothing but interrupt flags, as TIFRn, EIFR and PCIFR do.
bool holds_only_flags(const core& cpu, avr_io_addr_t address) {
    std::set<unsigned> registers;
    for (const avr_timer_t* io : cpu.peripherals<avr_timer_t>("timer")) {
        registers.insert(io->overflow.raised.reg);
    }
    for (const avr_extint_t* io : cpu.peripherals<avr_extint_t>("extint")) {
        registers.insert(io->eint[0].vector.raised.reg);
    }
    for (const avr_ioport_t* io : cpu.peripherals<avr_ioport_t>("port")) {
        registers.insert(io->pcint.raised.reg);
    }
    return registers.count(address) != 0;
}

// On a real MCU, writing a one to a flag clears it, and writing a zero leaves it unchanged. The
// SPI's flag, SPIF, is read-only. In simavr, any write clears all of a timer's flags, and the other
// peripherals store the written value.
void clear_flags_by_ones(core& cpu, avr_io_addr_t address,
                         const std::vector<avr_int_vector_t*>& vectors) {
    const auto spis = cpu.peripherals<avr_spi_t>("spi");
    const bool read_only = !spis.empty() && spis.front()->r_spsr == address;
    const bool only_flags = holds_only_flags(cpu, address);
    const auto store = std::make_shared<core::writer>();
    *store = cpu.intercept_writes(
        address, [&cpu, address, store, read_only, only_flags, vectors](std::uint8_t value) {
            const std::uint8_t before = cpu.data(address);
            const std::uint8_t cleared = read_only ? 0 : bits_really_written(cpu, value);
            if (only_flags) {
                (*store)(static_cast<std::uint8_t>(before & ~cleared));
            } else {
                (*store)(read_only ? static_cast<std::uint8_t>((before & 0xFEU) | (value & 1U))
                                   : value);
            }
            for (avr_int_vector_t* vector : vectors) {
                if ((before & ~cleared & mask_of(vector->raised)) != 0) {
                    avr_regbit_set(cpu.get(), vector->raised);
                    avr_raise_interrupt(cpu.get(), vector);
                } else {
                    vector->pending = 0;
                    avr_regbit_clear(cpu.get(), vector->raised);
                }
            }
        });
}

} // namespace

void follow_level(core& cpu, avr_int_vector_t& vector, bool flag) {
    vector.raise_sticky = 1;
    if (flag) {
        avr_raise_interrupt(cpu.get(), &vector);
    } else {
        vector.pending = 0;
    }
    avr_regbit_setto(cpu.get(), vector.raised, flag ? 1 : 0);
}

void on_handler(avr_int_vector_t& vector, std::function<void(bool)>& action) {
    avr_irq_register_notify(
        &vector.irq[AVR_INT_IRQ_RUNNING],
        [](avr_irq_t*, std::uint32_t running, void* user) {
            (*static_cast<std::function<void(bool)>*>(user))(running != 0);
        },
        &action);
}

void correct_interrupt_flags(core& cpu) {
    std::map<avr_io_addr_t, std::vector<avr_int_vector_t*>> by_flags;
    std::map<avr_io_addr_t, std::vector<avr_int_vector_t*>> by_enables;
    for (avr_int_vector_t* vector : flagged_vectors(cpu)) {
        by_flags[vector->raised.reg].push_back(vector);
        by_enables[vector->enable.reg].push_back(vector);
    }
    for (const auto& [address, vectors] : by_flags) {
        clear_flags_by_ones(cpu, address, vectors);
    }
    // simavr checks an enable bit only at the moment when the flag is set. An interrupt must also
    // be raised if it is enabled while its flag is already set.
    for (const auto& each : by_enables) {
        cpu.after_writes(each.first, [&cpu, vectors = each.second] {
            for (avr_int_vector_t* vector : vectors) {
                if (cpu.has(vector->raised)) {
                    avr_raise_interrupt(cpu.get(), vector);
                }
            }
        });
    }
}

// If simavr's queue holds several interrupts, simavr can overwrite one of them, and that interrupt
// is never raised again. While avr_service_interrupts() runs, the queue therefore holds only the
// interrupt with the highest priority. This function also adds the four or five cycles that
// entering a handler takes, which simavr omits.
void take_interrupt(core& cpu) {
    if (cpu->sreg[S_I] == 0 || cpu->interrupt_state < 0) {
        avr_service_interrupts(cpu.get());
        return;
    }
    avr_int_table_t& table = cpu->interrupts;
    avr_int_pending_t& queue = table.pending;
    std::uint16_t count = 0;
    for (unsigned n = 0; n < table.vector_count; ++n) {
        avr_int_vector_t* vector = table.vector[n];
        if (vector->pending && cpu.has(vector->enable)) {
            queue.buffer[count++] = vector;
        } else {
            vector->pending = 0;
        }
    }
    queue.read = queue.write = 0;
    if (count == 0) {
        cpu->interrupt_state = 0;
        return;
    }
    std::sort(
        queue.buffer, queue.buffer + count,
        [](const avr_int_vector_t* a, const avr_int_vector_t* b) { return a->vector < b->vector; });
    avr_int_vector_t* const second = queue.buffer[1];
    queue.write = 1;
    avr_service_interrupts(cpu.get());
    queue.buffer[1] = second;
    queue.write = count;
    cpu->cycle += cpu->address_size == 3 ? 5 : 4;
}

} // namespace tm16sim::avr
