#include "tm16sim/stm32/peripheral_clock.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace tm16sim::stm32 {

peripheral_clock::alarm::alarm(peripheral_clock& clock, std::function<void()> action)
    : clock_{clock}, ring_{clock.core_, [this, action = std::move(action)] {
                               tick_.reset();
                               action();
                           }} {
    clock.alarms_.push_back(this);
}

void peripheral_clock::alarm::set(cycles tick) {
    tick_ = tick;
    if (!clock_.runs()) {
        ring_.cancel();
        return;
    }
    const auto [ticks, core_cycles] = clock_.rate_;
    const __int128 ahead = tick - std::min(tick, clock_.first_tick_);
    const cycles due =
        clock_.first_cycle_ + static_cast<cycles>((ahead * core_cycles + ticks - 1) / ticks);
    ring_.set(std::max(due, clock_.core_.now()));
}

void peripheral_clock::alarm::set_after_input(cycles ticks) {
    const cortex_m::cycle_clock& core = clock_.core_;
    set(clock_.ticks_at(std::max(core.now(), core.cycle_at(tm16xx::now()))) + ticks);
}

void peripheral_clock::alarm::cancel() {
    tick_.reset();
    ring_.cancel();
}

cycles peripheral_clock::ticks_at(cycles core_cycle) const {
    const __int128 elapsed = core_cycle - std::min(core_cycle, first_cycle_);
    return first_tick_ + static_cast<cycles>(elapsed * rate_.ticks / rate_.core_cycles);
}

tm16xx::picoseconds peripheral_clock::duration_of(cycles ticks) const {
    const __int128 scaled = __int128{ticks} * rate_.core_cycles * tm16xx::picoseconds::period::den;
    return tm16xx::picoseconds{static_cast<std::int64_t>(scaled / rate_.ticks / core_.frequency())};
}

void peripheral_clock::set_rate(rate chosen) {
    const std::uint64_t common = std::gcd(chosen.ticks, chosen.core_cycles);
    chosen = {chosen.ticks / common, chosen.core_cycles / common};
    if (chosen.ticks == rate_.ticks && chosen.core_cycles == rate_.core_cycles) {
        return;
    }
    first_tick_ = now();
    first_cycle_ = core_.now();
    rate_ = chosen;
    for (alarm* each : alarms_) {
        if (each->tick_) {
            each->set(*each->tick_);
        }
    }
}

void peripheral_clock::cancel_alarms() {
    for (alarm* each : alarms_) {
        each->cancel();
    }
}

} // namespace tm16sim::stm32
