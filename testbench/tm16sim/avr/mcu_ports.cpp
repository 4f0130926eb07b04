// The ports, and the wires on them.

#include "tm16sim/avr/mcu.hpp"

#include "harness/io/error.hpp"

#include <fmt/format.h>

#include <utility>

namespace tm16sim::avr {
namespace {

unsigned with_bit(unsigned bits, unsigned bit, bool set) {
    return (bits & ~(1U << bit)) | (set ? 1U << bit : 0);
}

bool has_bit(unsigned bits, unsigned bit) {
    return (bits >> bit & 1U) != 0;
}

} // namespace

// simavr's per-pin IRQs cannot show a released pin, so this watches the registers.
void mcu::attach_port(avr_ioport_t& io) {
    port& added = ports_.emplace_front(port{this, &io});

    const auto watch = [&](int index, avr_irq_notify_t written) {
        // The filter would go on comparing with the value from before a reset.
        io.io.irq[index].flags &= static_cast<std::uint8_t>(~IRQ_FLAG_FILTERED);
        avr_irq_register_notify(&io.io.irq[index], written, &added);
    };
    watch(IOPORT_IRQ_REG_PORT, [](avr_irq_t*, std::uint32_t value, void* user) {
        port& written = *static_cast<port*>(user);
        written.owner->write_port(written, {written.registers.direction, value});
    });
    watch(IOPORT_IRQ_DIRECTION_ALL, [](avr_irq_t*, std::uint32_t value, void* user) {
        port& written = *static_cast<port*>(user);
        written.owner->write_port(written, {value, written.registers.output});
    });
    core_.take_reads(io.r_pin, [this, &added] { return read_port(added); });
}

mcu::port& mcu::port_of(pin place) {
    for (port& candidate : ports_) {
        if (candidate.io->name == place.port) {
            return candidate;
        }
    }
    throw user_error{fmt::format("the {} has no port {}", core_->mmcu, place.port)};
}

void mcu::connect(const mcu_wire& added) {
    for (const pin& place : {added.pin, added.listener.value_or(added.pin)}) {
        port_of(place).wired |= 1U << place.bit;
    }
    wires_.push_back(added);
}

void mcu::write_port(port& written, port_levels registers) {
    if ((registers.differences(written.registers) & (written.wired | written.watched)) != 0) {
        meet_kernel(write_cycle());
    }
    written.registers = registers;
    update_pins(written);
}

std::uint8_t mcu::read_port(const port& source) {
    if ((source.wired & ~source.pins.direction) == 0) {
        return static_cast<std::uint8_t>(source.levels);
    }
    // Until the kernel's next event, no input can change.
    const tm16xx::picoseconds time = sample_time();
    if (spi_.busy() ||
        tm16xx::to_sc_time(time - kernel_time_) >= sc_core::sc_time_to_pending_activity()) {
        meet_kernel(time);
    }
    const std::uint8_t levels = with_wires(source);
    // The synchroniser has sampled before the last write. The chip has to see that edge first, or
    // it could not tell that this read is too early for it.
    constexpr int deltas_to_the_chip = 4;
    for (int delta = 0; delta < deltas_to_the_chip && time < kernel_time_; ++delta) {
        wait(sc_core::SC_ZERO_TIME);
    }
    for (const mcu_wire& each : wires_) {
        const pin read = each.listener.value_or(each.pin);
        if (each.on_read && read.port == source.io->name &&
            !has_bit(source.pins.direction, read.bit)) {
            each.on_read(tm16xx::to_sc_time(std::max(time, kernel_time_) - kernel_time_));
        }
    }
    return levels;
}

std::uint8_t mcu::with_wires(const port& source) const {
    unsigned levels = source.levels;
    for (const mcu_wire& each : wires_) {
        for (const pin& place : {each.pin, each.listener.value_or(each.pin)}) {
            if (place.port == source.io->name && !has_bit(source.pins.direction, place.bit)) {
                levels = with_bit(levels, place.bit, each.level());
            }
        }
    }
    return static_cast<std::uint8_t>(levels);
}

void mcu::update_pins(port& changed) {
    port_levels pins = changed.registers;
    if (spi_.enabled() && changed.io->name == spi_pins_.sck.port) {
        const unsigned by_spi = with_bit(with_bit(pins.output, spi_pins_.sck.bit, spi_.sck()),
                                         spi_pins_.mosi.bit, spi_.mosi());
        pins.direction = with_bit(pins.direction, spi_pins_.miso.bit, false);
        pins.output = (by_spi & pins.direction) | (pins.output & ~pins.direction);
    }
    const port_levels before = std::exchange(changed.pins, pins);
    log_.add(changed.io->name, before.low() ^ pins.low(), pins.low());
    update_levels(changed);

    const unsigned differences = before.differences(pins);
    const auto affected = [&](pin place) {
        return place.port == changed.io->name && has_bit(differences, place.bit);
    };
    for (const mcu_wire& each : wires_) {
        if (affected(each.pin) || (each.listener && affected(*each.listener))) {
            each.drive(state_of(each.pin),
                       each.listener && state_of(*each.listener) == pin_state::pulled_up);
        }
    }
}

// A pin that floats reads low.
void mcu::update_levels(port& changed) {
    const unsigned overruled = changed.from_outside.driven & ~changed.pins.direction;
    const unsigned levels =
        (changed.pins.output & ~overruled) | (changed.from_outside.high & overruled);
    const unsigned before = std::exchange(changed.levels, levels);
    if (levels != before) {
        corrections_.pins.levels_changed(*changed.io, before, levels);
    }
    if ((changed.watched & ((levels ^ before) | changed.wired)) != 0) {
        world_->watched_changed();
    }
}

pin_state mcu::state_of(pin place) {
    const port_levels& pins = port_of(place).pins;
    const bool set = has_bit(pins.output, place.bit);
    if (has_bit(pins.direction, place.bit)) {
        return set ? pin_state::high : pin_state::low;
    }
    return set ? pin_state::pulled_up : pin_state::released;
}

} // namespace tm16sim::avr
