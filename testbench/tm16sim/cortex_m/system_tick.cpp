#include "tm16sim/cortex_m/system_tick.hpp"

#include "tm16sim/cortex_m/core_registers.hpp"

#include <utility>

namespace tm16sim::cortex_m {
namespace {

constexpr std::uint32_t tick_enable = 1;
constexpr std::uint32_t tick_interrupt = 2;
constexpr std::uint32_t tick_on_core_clock = 4;
constexpr std::uint32_t tick_count_flag = 1U << 16U;
constexpr std::uint32_t tick_max = 0xFF'FFFF;

} // namespace

void system_tick::reset() {
    control_ = reload_ = 0;
    restart(0);
}

std::uint32_t system_tick::peek(std::uint32_t offset) const {
    return offset == syst_csr ? control_ : offset == syst_rvr ? reload_ : count();
}

void system_tick::clear_count_flag() {
    control_ &= ~tick_count_flag;
}

void system_tick::write(std::uint32_t offset, std::uint32_t mask, std::uint32_t value) {
    const std::uint32_t present = count();
    if (offset == syst_csr) {
        // A change to the interrupt enable alone does not restart the counter, because a restart
        // would lose the cycles since the last tick.
        value = (control_ & ~(mask & 7U)) | (value & 7U);
        if (((std::exchange(control_, value) ^ value) & ~tick_interrupt) != 0) {
            restart(present);
        }
    } else if (offset == syst_rvr) {
        if (present != 0 && alarm_.is_set()) {
            since_ = clock_.now() - (clock_.now() - since_) % period();
            start_ = present;
        }
        reload_ = ((reload_ & ~mask) | value) & tick_max;
        if (present == 0) {
            restart(0);
        }
    } else {
        clear_count_flag();
        restart(0);
    }
}

// On the STM32, SysTick's external reference clock is the core clock divided by 8.
cycles system_tick::period() const {
    return (control_ & tick_on_core_clock) != 0 ? 1 : 8;
}

// A counter at zero needs one tick to load the reload value.
std::uint32_t system_tick::count() const {
    if (!alarm_.is_set()) {
        return start_;
    }
    const auto ticks = static_cast<std::uint32_t>((clock_.now() - since_) / period());
    return start_ != 0 || ticks == 0 ? start_ - ticks : reload_ + 1 - ticks;
}

void system_tick::restart(std::uint32_t from) {
    start_ = from;
    since_ = clock_.now();
    if ((control_ & tick_enable) == 0 || (from == 0 && reload_ == 0)) {
        alarm_.cancel();
    } else {
        alarm_.set_in((from != 0 ? from : reload_ + 1) * period());
    }
}

void system_tick::wrap() {
    control_ |= tick_count_flag;
    if ((control_ & tick_interrupt) != 0) {
        exceptions_.pend(nvic::systick);
    }
    restart(0);
}

} // namespace tm16sim::cortex_m
