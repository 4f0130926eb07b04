#include "tm16sim/avr/corrections/corrections.hpp"

#include <avr_watchdog.h>

#include <algorithm>

namespace tm16sim::avr {

namespace {

constexpr avr_io_addr_t mcusr = 0x54;

// Imitates the Uno's boot loader, which clears MCUSR and stops the watchdog after every reset.
// Without this, the watchdog would keep running with its shortest timeout, and would reset the MCU
// again before a sketch reached setup().
void stop_watchdog(core& cpu) {
    for (avr_watchdog_t* dog : cpu.peripherals<avr_watchdog_t>("watchdog")) {
        cpu.data(dog->wdrf.reg) = 0;
        cpu.data(dog->wde.reg) = 0;
        for (const auto* slot = cpu->cycle_timers.timer; slot != nullptr; slot = slot->next) {
            if (slot->param == dog) {
                avr_cycle_timer_cancel(cpu.get(), slot->timer, dog);
                break;
            }
        }
    }
}

} // namespace

// simavr executes SBI and CBI by reading the register and writing all of its bits back. On real
// hardware, only the ATmega8, 16, 32 and 128 do that.
std::uint8_t bits_really_written(const core& cpu, std::uint8_t written) {
    const unsigned opcode = cpu.opcode();
    if ((opcode & 0xFD00U) != 0x9800 || is_classic(cpu.kind())) {
        return written;
    }
    return (opcode & 0x0200U) != 0 ? static_cast<std::uint8_t>(1U << (opcode & 7U)) : 0;
}

corrections::corrections(core& cpu, bool boot_loader)
    : notes{cpu}, power{cpu, notes}, pins{cpu}, cpu_{cpu}, sleep_{cpu, power} {
    correct_descriptions(cpu);
    for (avr_uart_t* io : cpu.peripherals<avr_uart_t>("uart")) {
        usarts.emplace_front(cpu, *io, power, notes);
    }
    for (avr_twi_t* io : cpu.peripherals<avr_twi_t>("twi")) {
        i2c_master.emplace(cpu, *io, power, notes);
    }
    for (avr_adc_t* io : cpu.peripherals<avr_adc_t>("adc")) {
        converter.emplace(cpu, *io, power, notes);
    }
    for (avr_eeprom_t* io : cpu.peripherals<avr_eeprom_t>("eeprom")) {
        eeprom_.emplace(cpu, *io);
    }
    for (avr_timer_t* io : cpu.peripherals<avr_timer_t>("timer")) {
        timers.emplace_front(cpu, *io, power).on_flag = [this, io](const avr_int_vector_t& flag) {
            if (converter) {
                converter->timer_flag_set(*io, flag);
            }
        };
    }
    correct_interrupt_flags(cpu);
    follow_prescaler_resets();
    keep_watchdog_interrupt();
    gaps_.emplace(cpu, notes);
    cpu.on_reset.emplace_back([this] { power.set_mode(sleep_mode::awake); });
    if (boot_loader) {
        cpu.on_reset.emplace_back([&cpu] { stop_watchdog(cpu); });
    } else {
        cpu.data(mcusr) |= 1U; // simavr does not set the power-on reset flag, PORF.
    }
}

std::vector<std::string> corrections::all_notes() const {
    std::vector<std::string> all = notes.texts();
    if (const auto note = gaps_ ? gaps_->comparator_note() : std::nullopt) {
        all.push_back(*note);
    }
    if (i2c_master) {
        const std::vector<std::string> of_bus = i2c_master->wires.notes();
        all.insert(all.end(), of_bus.begin(), of_bus.end());
    }
    return all;
}

void corrections::levels_changed(avr_ioport_t& port, unsigned before, unsigned after) {
    pins.levels_changed(port, before, after);
    for (timer& each : timers) {
        each.levels_changed(port, before, after);
    }
}

bool corrections::listens_to(mcu_pin pin) const {
    return pins.listens_to(pin) ||
           std::any_of(timers.begin(), timers.end(),
                       [pin](const timer& each) { return each.listens_to(pin); });
}

// Each of the two lowest bits of GTCCR (or SFIOR) resets a prescaler, and then clears itself.
void corrections::follow_prescaler_resets() {
    const avr_io_addr_t address = prescaler_control_of(cpu_.kind());
    cpu_.after_writes(address, [this, address] {
        const std::uint8_t written = cpu_.data(address);
        cpu_.data(address) &= 0xFCU;
        for (timer& each : timers) {
            each.reset_prescaler(written);
        }
    });
}

// simavr clears the watchdog's interrupt enable bit, WDIE, when the handler is entered. A real MCU
// does so only if WDE is set. If WDE is clear, this function therefore sets WDIE again.
void corrections::keep_watchdog_interrupt() {
    for (avr_watchdog_t* dog : cpu_.peripherals<avr_watchdog_t>("watchdog")) {
        watchdog_alarm_.emplace(cpu_,
                                [this, dog] { avr_regbit_set(cpu_.get(), dog->watchdog.enable); });
        watchdog_handler_ = [this, dog](bool enters) {
            if (enters && watchdog_alarm_ && !cpu_.has(dog->wde)) {
                watchdog_alarm_->set_in(0);
            }
        };
        on_handler(dog->watchdog, watchdog_handler_);
    }
}

} // namespace tm16sim::avr
