// Models the sleep modes. simavr sleeps even if the sleep enable bit (SE) is clear, and keeps its
// peripherals running in every mode.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <avr_watchdog.h>

#include <algorithm>
#include <string_view>

namespace tm16sim::avr {

sleep_control::sleep_control(core& cpu, power_control& power)
    : cpu_{cpu}, power_{power}, bits_{bits_of(cpu)} {
    cpu.step = [this](avr_cycle_count_t end) { step(end); };
}

sleep_control::bits sleep_control::bits_of(const core& cpu) {
    constexpr avr_io_addr_t smcr = 0x53;
    constexpr avr_io_addr_t mcucr = 0x55;
    switch (cpu.kind()) {
    case family::tiny2313:
        return {mcucr, 0x20, 0x50, 0, 0, 0};
    case family::tiny13:
    case family::tiny84:
    case family::tiny85:
        return {mcucr, 0x20, 0x18, 0x08, 0, 0};
    case family::mega8:
    case family::mega32:
        return std::string_view{cpu->mmcu} == "atmega16"
                   ? bits{mcucr, 0x40, 0xB0, 0x10, 0x30, 0xB0}
                   : bits{mcucr, 0x80, 0x70, 0x10, 0x30, 0x70};
    case family::mega128:
        return {mcucr, 0x20, 0x1C, 0x08, 0x18, 0x1C};
    default:
        return {smcr, 0x01, 0x0E, 0x02, 0x06, 0x0E};
    }
}

void sleep_control::step(avr_cycle_count_t end) {
    avr_t* const avr = cpu_.get();
    const auto running = avr->run;
    if (avr->state == cpu_Running && has_stopped_clocks_) {
        has_stopped_clocks_ = false;
        power_.set_mode(sleep_mode::awake);
    }
    // The interrupt that woke the CPU is taken before any further instruction runs.
    if (avr->state == cpu_Running && avr->interrupt_state > 0 && avr->sreg[S_I] != 0 && woke_) {
        take_interrupt(cpu_);
    }
    woke_ = false;
    avr_flashaddr_t next_pc = avr->pc;
    if (avr->state == cpu_Running) {
        next_pc = cpu_.run_batch();
        if (avr->state == cpu_Sleeping) {
            fall_asleep();
        }
    }
    const bool slept = avr->state == cpu_Sleeping;
    const avr_cycle_count_t quiet = avr_cycle_timer_process(avr);
    avr->pc = next_pc;
    woke_ = slept;
    if (avr->state == cpu_Sleeping && avr->run == running && avr->cycle < end) {
        avr->cycle += std::min(quiet, end - avr->cycle);
    } else if (avr->state == cpu_Running && avr->interrupt_state != 0 && !slept) {
        take_interrupt(cpu_);
    }
}

void sleep_control::fall_asleep() {
    const unsigned control = cpu_.data(bits_.address);
    const auto dogs = cpu_.peripherals<avr_watchdog_t>("watchdog");
    if ((control & bits_.enable) == 0) {
        cpu_->state = cpu_Running;
        return;
    }
    // SEI and RETI delay interrupts until one more instruction has run. SLEEP has just run, so any
    // such delay is over.
    cpu_->interrupt_state = 0;
    if (cpu_->sreg[S_I] == 0 && (dogs.empty() || !cpu_.has(dogs.front()->wde))) {
        cpu_->state = cpu_Done;
        return;
    }
    const unsigned mode = control & bits_.modes;
    has_stopped_clocks_ = true;
    power_.set_mode(mode == 0                           ? sleep_mode::idle
                    : mode == bits_.adc_noise_reduction ? sleep_mode::adc_noise_reduction
                    : mode == bits_.power_save || mode == bits_.extended_standby
                        ? sleep_mode::power_save
                        : sleep_mode::power_down);
}

} // namespace tm16sim::avr
