#include "tm16sim/avr/corrections/corrections.hpp"

#include "tm16sim/avr/pins.hpp"

#include <avr_adc.h>
#include <avr_timer.h>
#include <avr_watchdog.h>

#include <algorithm>
#include <cmath>

namespace tm16sim::avr {

namespace {

constexpr unsigned supply_millivolts = 5000;

// The Uno's boot loader runs after every reset. It clears MCUSR and stops the watchdog, which would
// otherwise go on at its shortest period, and bite again before a sketch has reached setup().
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

std::uint8_t bits_meant(const core& cpu, std::uint8_t written) {
    const unsigned opcode = cpu.opcode();
    if ((opcode & 0xFD00U) != 0x9800) {
        return written;
    }
    return (opcode & 0x0200U) != 0 ? static_cast<std::uint8_t>(1U << (opcode & 7U)) : 0;
}

corrections::corrections(core& cpu, bool boot_loader) : pins{cpu}, cpu_{cpu}, sleep_{cpu} {
    for (avr_uart_t* io : cpu.peripherals<avr_uart_t>("uart")) {
        usarts.emplace_front(cpu, *io, notes_);
    }
    for (avr_twi_t* io : cpu.peripherals<avr_twi_t>("twi")) {
        i2c_master.emplace(cpu, *io);
    }
    correct_interrupt_flags(cpu);
    keep_timer_counts();
    keep_watchdog_interrupt();
    look_for_wrong_skips();
    cpu->vcc = cpu->avcc = cpu->aref = supply_millivolts; // simavr takes 3.3 V.
    if (boot_loader) {
        cpu.on_reset.emplace_back([&cpu] { stop_watchdog(cpu); });
    }
}

// In simavr, a timer reads zero while it is stopped, and starts from zero with each new clock.
void corrections::keep_timer_counts() {
    for (avr_timer_t* timer : cpu_.peripherals<avr_timer_t>("timer")) {
        const auto clock = [this, timer] { return avr_regbit_get_array(cpu_.get(), timer->cs, 4); };
        const auto read = std::make_shared<core::reader>();
        const auto count = [this, timer, clock, read] {
            return clock() != 0 ? (*read)() : cpu_.data(timer->r_tcnt);
        };
        *read = cpu_.take_reads(timer->r_tcnt, count);

        const auto write = std::make_shared<core::writer>();
        *write = cpu_.take_writes(
            timer->cs[0].reg, [this, timer, clock, count, write](std::uint8_t value) {
                const std::uint8_t before = clock();
                const std::uint8_t low = cpu_.data(timer->r_tcnt) = count();
                (*write)(value);
                const auto& set_count = cpu_.hooks(timer->r_tcnt).w;
                if (clock() != before && clock() != 0 && set_count.c != nullptr &&
                    (low != 0 || (timer->r_tcnth != 0 && cpu_.data(timer->r_tcnth) != 0))) {
                    set_count.c(cpu_.get(), timer->r_tcnt, low, set_count.param);
                }
            });
    }
}

// simavr clears WDIE when the handler is entered. A real part does so only if WDE is set too.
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

// simavr takes some ADIW and SBIW for instructions of two words, and so skips one word too many.
// It has no hook by which to mend that.
void corrections::look_for_wrong_skips() {
    for (avr_flashaddr_t pc = 0; pc + 3 <= cpu_->flashend; pc += 2) {
        const unsigned code = cpu_.word_at(pc);
        const bool skips =
            (code & 0xFC00U) == 0x1000 || (code & 0xFC08U) == 0xFC00 || (code & 0xFD00U) == 0x9900;
        if (skips && (cpu_.word_at(pc + 2) & 0xFE0CU) == 0x960C) {
            notes_.insert("The result may be wrong: at " + cpu_.firmware().locate(pc) +
                          " there seems to be a skip over ADIW or SBIW, which simavr gets wrong.");
            return;
        }
    }
}

// simavr scales by 1023 where the datasheets have 1024.
void corrections::set_adc_input(unsigned channel, double volts) {
    for (avr_adc_t* adc : cpu_.peripherals<avr_adc_t>("adc")) {
        adc->adc_values[channel] =
            static_cast<std::uint16_t>(std::ceil(std::clamp(volts, 0.0, 6.0) * 1000 * 1024 / 1023));
    }
}

} // namespace tm16sim::avr
