#include "tm16sim/cortex_m/cycle_clock.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::cortex_m {

using tm16xx::picoseconds;

namespace {

constexpr __int128 second = picoseconds::period::den;

} // namespace

cycle_clock::alarm::alarm(cycle_clock& clock, std::function<void()> action)
    : clock_{clock}, action_{std::move(action)} {
    clock.alarms_.push_back(this);
}

void cycle_clock::alarm::move_to(cycles when) {
    cycles& first = clock_.next_alarm_;
    if (const cycles before = std::exchange(when_, when); when <= first) {
        first = when;
    } else if (before == first) {
        first = no_cycle;
        for (const alarm* each : clock_.alarms_) {
            first = std::min(first, each->when_);
        }
    }
}

void cycle_clock::alarm::set(cycles when) {
    move_to(when);
    if (when < clock_.deadline_ || clock_.asleep_) {
        clock_.request_attention();
    }
}

picoseconds cycle_clock::time_of(cycles cycle) const {
    const __int128 elapsed = (__int128{cycle} - first_cycle_) * second / hz_;
    const __int128 most = tm16xx::never.count();
    return picoseconds{static_cast<std::int64_t>(std::min(first_time_.count() + elapsed, most))};
}

cycles cycle_clock::cycle_at(picoseconds time) const {
    const __int128 elapsed = std::max(time - first_time_, picoseconds{}).count();
    return first_cycle_ + static_cast<cycles>((elapsed * hz_ + second - 1) / second);
}

void cycle_clock::set_frequency(std::uint32_t hz) {
    if (hz != hz_) {
        first_time_ = time();
        first_cycle_ = now_;
        hz_ = hz;
        request_attention();
    }
}

picoseconds cycle_clock::take_slack() {
    return picoseconds{static_cast<std::int64_t>(std::exchange(slack_, 0) * second / hz_)};
}

void cycle_clock::ring_alarms() {
    const cycles reached = now_;
    for (now_ = next_alarm(); now_ <= reached; now_ = next_alarm()) {
        alarm& due = **std::find_if(alarms_.begin(), alarms_.end(),
                                    [this](const alarm* each) { return each->when_ == now_; });
        due.cancel();
        cause_ = nullptr;
        ringing_ = true;
        due.action_();
        ringing_ = false;
    }
    now_ = reached;
}

void cycle_clock::request_attention() {
    deadline_ = 0;
    if (asleep_) {
        attention_requested_.notify();
    }
}

void cycle_clock::sleep() {
    asleep_ = true;
    if (const cycles next = next_alarm(); next == no_cycle) {
        sc_core::wait(attention_requested_);
    } else if (next > now_) {
        sc_core::wait(tm16xx::to_sc_time(time_of(next) - tm16xx::now()), attention_requested_);
    }
    asleep_ = false;
    skip_to(cycle_at(tm16xx::now()));
}

} // namespace tm16sim::cortex_m
