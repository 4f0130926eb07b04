// When the counter reaches a value that has an effect, such as a compare match, the effect happens
// at the next tick. This agrees with the timing diagrams in Microchip's datasheets.

#include "tm16sim/avr/corrections/timer_counter.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::avr {

void timer_counter::set_mode(const mode& chosen) {
    mode_ = chosen;
    counts_down_ = counts_down_ && is_dual_slope();
    if (!is_pwm()) {
        load_buffered_compares();
    }
}

void timer_counter::set_count(unsigned value) {
    count_ = value;
    blocked_ = true;
}

void timer_counter::set_compare(std::size_t index, unsigned value) {
    channels_[index].buffered = value;
    if (!is_pwm()) {
        channels_[index].compare = value;
    }
}

void timer_counter::force_match(std::size_t index) {
    if (!is_pwm()) {
        act_on_match(channels_[index]);
    }
}

// In the PWM modes, only channel A can toggle, and only if a register supplies the TOP value.
bool timer_counter::drives(std::size_t index) const {
    const unsigned action = channels_[index].action;
    const bool may_toggle =
        !is_pwm() || (index == 0 && (mode_.top == top_source::compare_a ||
                                     (has_capture_as_top() && !is_dual_slope())));
    return action != disconnected && (action != toggles || may_toggle);
}

unsigned timer_counter::top() const {
    switch (mode_.top) {
    case top_source::compare_a:
        return channels_[0].compare;
    case top_source::compare_c:
        return channels_[2].compare;
    case top_source::capture:
        return capture;
    default:
        return mode_.fixed_top;
    }
}

unsigned timer_counter::quiet_ticks() const {
    // For a value that the counter has already passed, the unsigned difference wraps around to a
    // huge number, which std::min() then ignores.
    const auto ticks_to = [this](unsigned count) {
        return counts_down_ ? count_ - count : count - count_;
    };
    unsigned quiet = counts_down_ ? ticks_to(0) : std::min(ticks_to(max_), ticks_to(top()));
    for (std::size_t n = 0; n < channel_count_; ++n) {
        quiet = std::min(quiet, ticks_to(channels_[n].compare));
    }
    return quiet;
}

void timer_counter::skip(unsigned ticks) {
    count_ = counts_down_ ? count_ - ticks : count_ + ticks;
    blocked_ = blocked_ && ticks == 0;
}

timer_counter::flags timer_counter::tick() {
    const bool blocked = std::exchange(blocked_, false);
    const bool at_top =
        !counts_down_ && count_ == top() && !(blocked && mode_.shape == waveform::clear_on_top);
    const bool at_bottom = counts_down_ && count_ == 0;
    if (is_dual_slope() && (at_top || at_bottom)) {
        counts_down_ = at_top;
    }

    flags raised;
    for (std::size_t n = 0; n < channel_count_; ++n) {
        if (count_ == channels_[n].compare && !blocked) {
            raised.match[n] = true;
            act_on_match(channels_[n]);
        }
    }
    raised.capture = at_top && has_capture_as_top();
    raised.overflow = is_dual_slope() ? at_bottom : is_pwm() ? at_top : count_ == max_;
    if (is_pwm() && (at_top || at_bottom)) {
        start_period(at_top);
    }

    if (counts_down_) {
        count_ -= count_ > 0 ? 1 : 0;
    } else {
        const bool wraps = at_top || count_ == max_ || (at_bottom && top() == 0);
        count_ = wraps ? 0 : count_ + 1;
    }
    return raised;
}

void timer_counter::act_on_match(channel& matched) const {
    if (matched.action == toggles) {
        matched.level = !matched.level;
    } else if (matched.action != disconnected) {
        matched.level = (matched.action == sets) != counts_down_;
    }
}

// When the counter wraps or changes direction, each output is set to the level that its new compare
// value requires at that point.
void timer_counter::start_period(bool at_top) {
    if (at_top == (mode_.shape != waveform::frequency_correct)) {
        load_buffered_compares();
    }
    for (channel& each : channels_) {
        if (each.action == clears || each.action == sets) {
            const bool is_active =
                !is_dual_slope() || (at_top ? each.compare >= top() : each.compare > 0);
            each.level = is_active == (each.action == clears);
        }
    }
}

void timer_counter::load_buffered_compares() {
    for (channel& each : channels_) {
        each.compare = each.buffered;
    }
}

} // namespace tm16sim::avr
