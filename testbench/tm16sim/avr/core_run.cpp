// The functions that run, stop and restart the AVR core.

#include "tm16sim/avr/core.hpp"

// The header that declares this function cannot be included from outside simavr.
extern "C" avr_flashaddr_t avr_run_one(avr_t* avr);

namespace tm16sim::avr {

avr_flashaddr_t core::run_batch() {
    return run_instead ? run_instead() : avr_run_one(get());
}

avr_flashaddr_t core::run_one_instruction() {
    avr_->run_cycle_count = 1;
    return avr_run_one(get());
}

void core::restart_at(avr_flashaddr_t pc) {
    crash_.reset();
    avr_->state = cpu_Running;
    avr_->pc = pc;
}

void core::reset_by_pin() {
    constexpr avr_io_addr_t mcusr = 0x54;
    constexpr std::uint8_t external_reset_flag = 0x02;
    const restart_counts before = restarts_;
    avr_reset(get());
    restarts_ = before;
    restart_at(avr_->pc);
    data(mcusr) |= external_reset_flag;
    finish_reset();
}

void core::finish_reset() {
    was_reset_ = false;
    end_ = 0;
    for (const auto& action : on_reset) {
        action();
    }
}

// This function is installed as simavr's `run` callback. When the watchdog wants to reset the MCU,
// it temporarily installs a callback of its own instead.
void core::run_step(avr_t* avr) {
    core& self = *static_cast<core*>(avr->custom.data);
    self.step(self.end_);
}

bool core::run_until(avr_cycle_count_t cycle) {
    avr_t* const avr = get();
    // simavr restarts its batch of instructions whenever a cycle timer is set, and feeding the
    // watchdog sets one. A loop that feeds the watchdog would therefore make the batch endless. The
    // extra timer below ends the batch at `cycle`.
    const avr_cycle_timer_t end_batch = [](avr_t*, avr_cycle_count_t, void*) {
        return avr_cycle_count_t{0};
    };
    end_ = cycle;
    avr_cycle_timer_register(avr, cycle - avr->cycle, end_batch, nullptr);
    while (avr->cycle < end_ && !has_ended()) {
        avr->run(avr);
        if (was_reset_) {
            finish_reset();
        }
    }
    end_ = 0;
    avr_cycle_timer_cancel(avr, end_batch, nullptr);
    return !has_ended() && !stuck();
}

void core::end_run() {
    end_ = 0;
    stop_batch_.set_in(0);
}

bool core::is_idle() const {
    constexpr std::uint16_t jump_to_self = 0xCFFF;
    return avr_->state == cpu_Sleeping || opcode() == jump_to_self;
}

// Returns whether the core is idle and no timer or interrupt is left that could wake it.
bool core::stuck() const {
    return avr_->cycle_timers.timer == nullptr && avr_->run == run_step &&
           avr_->interrupt_state == 0 && is_idle();
}

} // namespace tm16sim::avr
