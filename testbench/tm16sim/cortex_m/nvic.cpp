#include "tm16sim/cortex_m/nvic.hpp"

#include <utility>

namespace tm16sim::cortex_m {

void nvic::line::set(bool level) {
    if (level == std::exchange(level_, level)) {
        return;
    }
    unsigned& high = controller_->high_lines_.at(number_);
    if (!level) {
        --high;
    } else if (++high == 1) {
        controller_->pend(number_);
    }
}

std::string nvic::name_of(unsigned number) {
    return number >= first_irq ? "IRQ " + std::to_string(number - first_irq)
           : number == systick ? "SysTick"
           : number == pendsv  ? "PendSV"
           : number == svcall  ? "SVCall"
                               : "NMI";
}

void nvic::pend(unsigned number) {
    state.event = state.event || (state.pending_is_event && !state.pending[number]);
    state.pending.set(number);
    clock_.request_attention();
}

void nvic::unpend(unsigned number) {
    state.pending.set(number, high_lines_[number] > 0 && !state.active[number]);
}

void nvic::activate(unsigned number) {
    state.active.set(number);
    state.pending.reset(number);
}

void nvic::deactivate(unsigned number) {
    state.active.reset(number);
    if (high_lines_[number] > 0) {
        pend(number);
    }
}

std::optional<unsigned> nvic::most_urgent() const {
    std::optional<unsigned> best;
    std::bitset<count> waiting = state.pending & state.enabled;
    for (unsigned number = 0; waiting.any(); waiting.reset(number++)) {
        if (waiting[number] && (!best || priority_of(number) < priority_of(*best))) {
            best = number;
        }
    }
    return best;
}

int nvic::group_of(int priority) const {
    return priority < 0 ? priority : priority - priority % (2 << state.grouping);
}

int nvic::running_priority() const {
    int running = thread_priority;
    std::bitset<count> active = state.active;
    for (unsigned number = 0; active.any(); active.reset(number++)) {
        if (active[number]) {
            running = std::min(running, group_of(priority_of(number)));
        }
    }
    return running;
}

} // namespace tm16sim::cortex_m
