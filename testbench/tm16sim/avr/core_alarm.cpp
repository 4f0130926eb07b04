#include "tm16sim/avr/core.hpp"

#include <algorithm>

namespace tm16sim::avr {

void core::alarm::set_in(avr_cycle_count_t cycles) {
    set_at(cpu_->cycle + cycles - std::min(cycles, late_));
}

void core::alarm::set_at(avr_cycle_count_t cycle) {
    const avr_cycle_count_t wait = cycle - std::min(cycle, cpu_->cycle);
    if (frozen_) {
        left_ = wait;
    } else {
        avr_cycle_timer_register(cpu_.get(), wait, ring, this);
    }
}

void core::alarm::cancel() {
    left_.reset();
    avr_cycle_timer_cancel(cpu_.get(), ring, this);
}

void core::alarm::set_frozen(bool frozen) {
    if (frozen == frozen_) {
        return;
    }
    frozen_ = frozen;
    std::optional<avr_cycle_count_t> due;
    if (left_) {
        due = cpu_->cycle + *left_;
    } else if (const avr_cycle_timer_slot_t* found = slot()) {
        due = found->when;
    }
    if (due) {
        cancel();
        set_at(*due);
    }
}

const avr_cycle_timer_slot_t* core::alarm::slot() const {
    const avr_cycle_timer_slot_t* found = cpu_->cycle_timers.timer;
    while (found != nullptr && found->param != this) {
        found = found->next;
    }
    return found;
}

avr_cycle_count_t core::alarm::ring(avr_t* avr, avr_cycle_count_t when, void* self) {
    alarm& due = *static_cast<alarm*>(self);
    due.late_ = avr->cycle - when;
    due.action_();
    due.late_ = 0;
    return 0;
}

} // namespace tm16sim::avr
