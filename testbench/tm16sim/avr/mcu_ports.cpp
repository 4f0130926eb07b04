// Models the AVR's I/O ports, including the pins that are wired to the display chip.

#include "tm16sim/avr/mcu.hpp"

#include "harness/io/error.hpp"

#include <fmt/format.h>

#include <algorithm>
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

// These handlers replace simavr's ports, whose per-pin IRQs are slow and cannot represent a
// released pin. simavr's ports also have two bugs. An SBI on PINx toggles every pin that is high,
// and a write to PINx toggles pins even on the classic MCUs, where that register is read-only.
void mcu::attach_port(avr_ioport_t& io) {
    port& added = ports_.emplace_front(port{&io});
    ports_by_name_.at(static_cast<std::size_t>(io.name - 'A')) = &added;
    core_.intercept_writes(io.r_port, [this, &added](std::uint8_t value) {
        write_port(added, {added.registers.direction, value});
    });
    core_.intercept_writes(io.r_ddr, [this, &added](std::uint8_t value) {
        write_port(added, {value, added.registers.output});
    });
    const bool toggles = !is_classic(core_.kind());
    core_.intercept_writes(io.r_pin, [this, &added, toggles](std::uint8_t value) {
        const unsigned toggled = toggles ? bits_really_written(core_, value) : 0;
        write_port(added, {added.registers.direction, added.registers.output ^ toggled});
    });
    core_.intercept_reads(io.r_pin, [this, &added] { return read_port(added); });
}

void mcu::require(pin place) const {
    if (ports_by_name_.at(static_cast<std::size_t>(place.port - 'A')) == nullptr) {
        throw user_error{fmt::format("the {} has no port {}", core_->mmcu, place.port)};
    }
}

void mcu::wire(pin place, bool frames) {
    require(place);
    port_of(place).wired |= 1U << place.bit;
    port_of(place).framing |= frames ? 1U << place.bit : 0;
}

bool mcu::are_twi_pins(pin clock, pin data) const {
    const auto [scl, sda] = twi_pins_of(core_.kind());
    return clock == scl && data == sda;
}

void mcu::drive_chip_by_twi(const std::function<void()>& on_edges) {
    for (port& each : ports_) {
        each.wired = 0;
    }
    advance_to(core_->cycle);
    sync_with_kernel();
    debug_.acting_for = twi_starter_;
    on_edges();
    debug_.acting_for.reset();
}

void mcu::write_port(port& written, port_levels registers) {
    core_.data(written.io->r_ddr) = static_cast<std::uint8_t>(registers.direction);
    core_.data(written.io->r_port) = static_cast<std::uint8_t>(registers.output);
    const unsigned differences = registers.differences(written.registers);
    if ((differences & (written.wired | written.watched)) != 0) {
        advance_to(write_cycle());
    }
    if (differences != 0) {
        written.registers = registers;
        update_pins(written);
    }
}

std::uint8_t mcu::read_port(const port& source) {
    const unsigned inputs = ~source.pins.direction & 0xFFU;
    const unsigned tested = only_bits_used(core_);
    log_.sampled(source.io->name, tested != 0 ? inputs & tested : inputs);
    if ((source.wired & inputs) == 0) {
        return static_cast<std::uint8_t>(source.levels);
    }
    const tm16xx::picoseconds time = sample_time();
    run_spi_until(time);
    pin_time_ = std::max(pin_time_, time);
    await_inputs();
    // Right after a write, the input synchroniser still holds the level that the pin had before.
    const unsigned still_driven = time < source.changed_at ? source.earlier.direction : 0;
    unsigned levels = source.levels;
    for (unsigned left = source.wired & inputs; left != 0; left &= left - 1) {
        const auto bit = static_cast<unsigned>(__builtin_ctz(left));
        const bool level = level_of(source, bit);
        levels = with_bit(levels, bit,
                          has_bit(still_driven, bit) ? has_bit(source.earlier.output, bit) : level);
    }
    return static_cast<std::uint8_t>(levels);
}

bool mcu::level_of(const port& source, unsigned bit) const {
    return has_bit(source.wired & ~source.pins.direction, bit)
               ? wired_level({source.io->name, bit}, ahead())
               : has_bit(source.levels, bit);
}

void mcu::set_timer_output(pin place, std::optional<bool> level, avr_cycle_count_t cycle) {
    port& changed = port_of(place);
    if (has_bit(changed.wired | changed.watched, place.bit)) {
        advance_to(cycle);
    }
    changed.by_timers = {with_bit(changed.by_timers.direction, place.bit, level.has_value()),
                         with_bit(changed.by_timers.output, place.bit, level == true)};
    update_pins(changed);
}

void mcu::pull_ups_written() {
    if (core_.has(pull_up_disable_) != pull_ups_disabled_) {
        advance_to(write_cycle());
        pull_ups_disabled_ = !pull_ups_disabled_;
        for (port& each : ports_) {
            update_pins(each);
        }
    }
}

// If the pin is an output, the MCU sets its voltage. Otherwise a voltage from the scenario takes
// priority over the pull-up.
double mcu::volts_on(unsigned channel) const {
    if (channel >= adc_pins_.size()) {
        return 0;
    }
    const pin place = adc_pins_[channel];
    const port_levels& pins = port_of(place).pins;
    const double own = has_bit(pins.output, place.bit) ? adc::supply_volts : 0;
    return world_ == nullptr || has_bit(pins.direction, place.bit)
               ? own
               : world_->volts_on(place).value_or(own);
}

void mcu::update_pins(port& changed) {
    port_levels pins = changed.registers;
    if (pull_ups_disabled_) {
        pins.output &= pins.direction;
    }
    if (spi_.enabled() && changed.io->name == spi_pins_.sck.port) {
        const unsigned by_spi = with_bit(with_bit(pins.output, spi_pins_.sck.bit, spi_.sck()),
                                         spi_pins_.mosi.bit, spi_.mosi());
        pins.direction = with_bit(pins.direction, spi_pins_.miso.bit, false);
        pins.output = (by_spi & pins.direction) | (pins.output & ~pins.direction);
    }
    // The pin log serves to find out on which pins the firmware expects the chip. It is updated
    // before the timers' outputs are applied, because PWM edges would fill it with useless entries.
    log_.add(changed.io->name, std::exchange(changed.logged_low, pins.low()) ^ pins.low(),
             pins.low());
    const unsigned by_timers = changed.by_timers.direction & pins.direction;
    pins.output = (pins.output & ~by_timers) | (changed.by_timers.output & by_timers);
    const port_levels before = std::exchange(changed.pins, pins);
    update_levels(changed);

    if (const unsigned moved = before.differences(pins); (moved & changed.wired) != 0) {
        changed.earlier = before;
        changed.changed_at = pin_time_;
        if ((moved & changed.framing) != 0) {
            inputs_known_until_ = {};
        }
        on_wired_change(ahead());
    }
}

// A pin that floats reads low.
void mcu::update_levels(port& changed) {
    const unsigned overruled = changed.from_outside.driven & ~changed.pins.direction;
    const unsigned levels =
        (changed.pins.output & ~overruled) | (changed.from_outside.high & overruled);
    const unsigned before = std::exchange(changed.levels, levels);
    if (levels != before) {
        corrections_.levels_changed(*changed.io, before, levels);
    }
    if ((changed.watched & ((levels ^ before) | changed.wired)) != 0) {
        world_->watched_changed();
    }
}

pin_state mcu::state_of(pin place) const {
    const port_levels& pins = port_of(place).pins;
    const bool set = has_bit(pins.output, place.bit);
    if (has_bit(pins.direction, place.bit)) {
        return set ? pin_state::high : pin_state::low;
    }
    return set ? pin_state::pulled_up : pin_state::released;
}

} // namespace tm16sim::avr
