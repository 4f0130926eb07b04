// simavr sleeps whether or not SE is set, and keeps its timers running in every mode.

#include "tm16sim/avr/corrections/corrections.hpp"
#include "tm16sim/avr/pins.hpp"

#include "harness/io/words.hpp"

#include <avr_timer.h>
#include <avr_watchdog.h>

#include <algorithm>

// Its header for this is not usable from outside.
extern "C" avr_flashaddr_t avr_run_one(avr_t* avr);

namespace tm16sim::avr {

sleep_control::sleep_control(core& cpu) : cpu_{cpu}, bits_{bits_of(cpu->mmcu)} {
    cpu.step = [this](avr_cycle_count_t end) { step(end); };
    cpu.on_reset.emplace_back([this] { stopped_.clear(); });
}

sleep_control::bits sleep_control::bits_of(std::string_view part) {
    constexpr avr_io_addr_t smcr = 0x53;
    constexpr avr_io_addr_t mcucr = 0x55;
    if (starts_with(part, "attiny2313") || starts_with(part, "attiny4313")) {
        return {mcucr, 0x20, 0x50, 0x10};
    }
    return starts_with(part, "attiny")    ? bits{mcucr, 0x20, 0x18, 0x10}
           : is_atmega(part, {"8", "32"}) ? bits{mcucr, 0x80, 0x70, 0x20}
           : is_atmega(part, {"16"})      ? bits{mcucr, 0x40, 0xB0, 0x20}
           : is_atmega(part, {"128"}) && part.find("rf") == std::string_view::npos
               ? bits{mcucr, 0x20, 0x1C, 0x10}
               : bits{smcr, 0x01, 0x0E, 0x04};
}

void sleep_control::step(avr_cycle_count_t end) {
    avr_t* const avr = cpu_.get();
    const auto running = avr->run;
    if (avr->state == cpu_Running && !stopped_.empty()) {
        restart_timers();
    }
    // What woke the CPU goes before any instruction.
    if (avr->state == cpu_Running && avr->interrupt_state > 0 && avr->sreg[S_I] != 0 && woke_) {
        take_interrupt(cpu_);
    }
    woke_ = false;
    avr_flashaddr_t next_pc = avr->pc;
    if (avr->state == cpu_Running) {
        next_pc = avr_run_one(avr);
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
    cpu_->interrupt_state = 0; // The instruction that SEI or RETI lets through was this one.
    if (cpu_->sreg[S_I] == 0 && (dogs.empty() || !cpu_.has(dogs.front()->wde))) {
        cpu_->state = cpu_Done;
    } else if ((control & bits_.modes) != 0) {
        // Only a timer on its own crystal runs on, and in power-down not even that.
        for (const avr_timer_t* timer : cpu_.peripherals<avr_timer_t>("timer")) {
            for (const auto* slot = cpu_->cycle_timers.timer; slot != nullptr; slot = slot->next) {
                if (slot->param == timer &&
                    (!cpu_.has(timer->as2) || (control & bits_.modes) == bits_.power_down)) {
                    stopped_.push_back(*slot);
                }
            }
        }
        for (const avr_cycle_timer_slot_t& slot : stopped_) {
            avr_cycle_timer_cancel(cpu_.get(), slot.timer, slot.param);
        }
        stopped_at_ = cpu_->cycle;
    }
}

void sleep_control::restart_timers() {
    std::set<void*> timers;
    for (const avr_cycle_timer_slot_t& slot : stopped_) {
        avr_cycle_timer_register(cpu_.get(), slot.when - std::min(slot.when, stopped_at_),
                                 slot.timer, slot.param);
        if (timers.insert(slot.param).second) {
            static_cast<avr_timer_t*>(slot.param)->tov_base += cpu_->cycle - stopped_at_;
        }
    }
    stopped_.clear();
}

} // namespace tm16sim::avr
