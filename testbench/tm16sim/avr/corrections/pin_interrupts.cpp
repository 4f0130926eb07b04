// Replaces simavr's external and pin change interrupts. simavr raises them from its own copy of
// each pin's level, which cannot represent an undriven pin and is not cleared by a reset. For an
// interrupt that is triggered by a low level, simavr also wrongly sets the INTFn flag, and then
// polls the pin on every cycle.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace tm16sim::avr {

namespace {

enum sense : unsigned { low_level, any_edge, falling_edge, rising_edge };

} // namespace

pin_interrupts::pin_interrupts(core& cpu) : cpu_{cpu} {
    for (avr_ioport_t* port : cpu.peripherals<avr_ioport_t>("port")) {
        change_masks_[port] = std::exchange(port->r_pcint, 0);
    }
    std::set<avr_io_addr_t> registers;
    for (avr_extint_t* unit : cpu.peripherals<avr_extint_t>("extint")) {
        for (unsigned n = 0; n < EXTINT_COUNT; ++n) {
            auto& each = unit->eint[n];
            if (const std::uint32_t port = std::exchange(each.port_ioctl, 0); port != 0) {
                avr_unconnect_irq(avr_io_getirq(cpu.get(), port, each.port_pin), unit->io.irq + n);
                lines_.push_back({&each.vector, each.isc, static_cast<char>(port), each.port_pin});
                on_handler(each.vector, handler_);
                registers.insert({static_cast<avr_io_addr_t>(each.isc[0].reg),
                                  static_cast<avr_io_addr_t>(each.vector.enable.reg)});
            }
        }
    }
    for (const avr_io_addr_t address : registers) {
        cpu.after_writes(address, [this] { follow_low_levels(); });
    }
}

// An interrupt that has only one sense control bit can select only the falling or the rising edge.
unsigned pin_interrupts::sense_of(const line& each) const {
    return (cpu_.has(each.sense[0]) ? 1U : 0U) +
           (each.sense[1].reg == 0 || cpu_.has(each.sense[1]) ? 2U : 0U);
}

void pin_interrupts::levels_changed(avr_ioport_t& port, unsigned before, unsigned after) {
    const unsigned moved = before ^ after;
    if (const avr_io_addr_t mask = change_masks_[&port];
        mask != 0 && (cpu_.data(mask) & moved) != 0) {
        avr_raise_interrupt(cpu_.get(), &port.pcint);
    }
    for (line& each : lines_) {
        if (each.port == port.name && (moved >> each.bit & 1U) != 0) {
            each.low = (after >> each.bit & 1U) == 0;
            const unsigned sensed = sense_of(each);
            if (sensed == any_edge || sensed == (each.low ? falling_edge : rising_edge)) {
                avr_raise_interrupt(cpu_.get(), each.vector);
            }
            follow_low_levels();
        }
    }
}

bool pin_interrupts::listens_to(mcu_pin pin) const {
    const auto interrupts_by_line = [&](const line& each) {
        return mcu_pin{each.port, each.bit} == pin && cpu_.has(each.vector->enable);
    };
    const auto interrupts_by_change = [&](const auto& each) {
        const auto& [port, mask] = each;
        return port->name == pin.port && mask != 0 && cpu_.has(bit_at(mask, pin.bit)) &&
               cpu_.has(port->pcint.enable);
    };
    return std::any_of(lines_.begin(), lines_.end(), interrupts_by_line) ||
           std::any_of(change_masks_.begin(), change_masks_.end(), interrupts_by_change);
}

void pin_interrupts::follow_low_levels() {
    for (const line& each : lines_) {
        if (sense_of(each) != low_level) {
            // The firmware has selected an edge. If the interrupt is pending without its flag, a
            // low level raised it before that selection, so it is withdrawn.
            if (!cpu_.has(each.vector->raised)) {
                each.vector->pending = 0;
            }
            continue;
        }
        if (each.low) {
            avr_raise_interrupt(cpu_.get(), each.vector);
        } else {
            each.vector->pending = 0;
        }
        avr_regbit_clear(cpu_.get(), each.vector->raised);
    }
}

} // namespace tm16sim::avr
