#pragma once

#include "tm16sim/cortex_m/cycle_clock.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace tm16sim::stm32 {

using cortex_m::cycles;

/// The clock of one peripheral. A peripheral measures all its delays in ticks of this clock. Its
/// work therefore pauses when the RCC disables the clock, and changes speed when a prescaler
/// changes.
class peripheral_clock {
public:
    /// The clock makes `ticks` ticks in `core_cycles` cycles of the core.
    struct rate {
        std::uint64_t ticks = 0;
        std::uint64_t core_cycles = 1;
    };

    /// A one-shot timer that calls a function on the CPU's thread at a given tick of this clock.
    class alarm {
    public:
        alarm(peripheral_clock& clock, std::function<void()> action);

        void set(cycles tick);
        void set_in(cycles ticks) { set(clock_.now() + ticks); }
        /// Sets the alarm to fire `ticks` after an event from outside the MCU, such as a pin edge.
        /// While the CPU sleeps, the core's cycle count lags behind the SystemC kernel's time. This
        /// function therefore counts from the core's time or the kernel's time, whichever is later.
        /// set_in() always counts from the core's time.
        void set_after_input(cycles ticks);
        void cancel();
        bool is_set() const { return tick_.has_value(); }

    private:
        friend peripheral_clock;

        peripheral_clock& clock_;
        std::optional<cycles> tick_;
        cortex_m::cycle_clock::alarm ring_;
    };

    explicit peripheral_clock(cortex_m::cycle_clock& core) : core_{core} {}

    /// Returns the number of ticks so far.
    cycles now() const { return ticks_at(core_.now()); }
    /// Returns how long this many ticks take at the present rate, which must not be zero.
    tm16xx::picoseconds duration_of(cycles ticks) const;
    bool runs() const { return rate_.ticks != 0; }
    void set_rate(rate chosen);
    void cancel_alarms();

private:
    cycles ticks_at(cycles core_cycle) const;

    cortex_m::cycle_clock& core_;
    rate rate_;
    cycles first_cycle_ = 0; ///< The core cycle at which the current rate took effect.
    cycles first_tick_ = 0;  ///< The tick count at `first_cycle_`.
    std::vector<alarm*> alarms_;
};

} // namespace tm16sim::stm32
