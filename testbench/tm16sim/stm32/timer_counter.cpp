#include "tm16sim/stm32/timer_counter.hpp"

#include <algorithm>

namespace tm16sim::stm32 {

std::uint64_t timer_counter::steps_to_turn() const {
    const std::uint64_t to_end =
        counts_down ? count : (count <= current.top ? current.top : max_count) - count;
    return centre_mode != 0 ? std::max<std::uint64_t>(to_end, 1) : to_end + 1;
}

std::uint64_t timer_counter::steps_to_event() const {
    std::uint64_t steps = steps_to_turn();
    for (unsigned channel = 0; channel < 4; ++channel) {
        const auto& value = current.compares.at(channel);
        if (value && (flags & 2U << channel) == 0 &&
            (counts_down ? *value < count : *value > count)) {
            steps = std::min<std::uint64_t>(steps, counts_down ? count - *value : *value - count);
        }
    }
    return steps;
}

std::uint64_t timer_counter::ticks_to_event() const {
    return steps_to_event() * (current.prescaler + 1) - phase;
}

void timer_counter::advance(std::uint64_t ticks) {
    while (runs()) {
        const std::uint64_t ticks_a_step = current.prescaler + 1;
        const std::uint64_t steps = std::min((phase + ticks) / ticks_a_step, steps_to_event());
        if (steps == 0) {
            phase += ticks;
            return;
        }
        ticks -= steps * ticks_a_step - phase;
        phase = 0;
        if (steps == steps_to_turn()) {
            turn();
        } else {
            count = static_cast<std::uint32_t>(counts_down ? count - steps : count + steps);
        }
        compare();
    }
}

void timer_counter::turn() {
    // If a channel's compare value is above the counter's top value (ARR), the counter never
    // reaches it. The channel's flag is then set when the counter overflows.
    for (unsigned channel = 0; channel < 4 && (centre_mode == 0 || !counts_down); ++channel) {
        flags |= current.compares.at(channel) > current.top ? 2U << channel : 0;
    }
    if (current.repeats > 0) {
        --current.repeats;
    } else if (!skips_updates) {
        current = preloaded;
        flags |= update_flag;
        is_enabled = !stops_at_update;
    }
    counts_down = counts_down != (centre_mode != 0);
    count = counts_down ? current.top : 0;
}

void timer_counter::compare() {
    if (centre_mode == 0 || (centre_mode & (counts_down ? 1U : 2U)) != 0) {
        for (unsigned channel = 0; channel < 4; ++channel) {
            flags |= current.compares.at(channel) == count ? 2U << channel : 0;
        }
    }
}

void timer_counter::restart() {
    if (!skips_updates) {
        current = preloaded;
    }
    counts_down = counts_down && centre_mode == 0;
    count = counts_down ? current.top : 0;
    phase = 0;
}

} // namespace tm16sim::stm32
