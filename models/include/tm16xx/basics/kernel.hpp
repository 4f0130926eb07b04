#pragma once

// Between `picoseconds` and the kernel's time, at any time resolution.

#include <tm16xx/basics/time.hpp>

#include <systemc>

#include <cmath>

// SystemC 2.3 needs SC_HAS_PROCESS, and 3.0 warns about it.
#if SC_VERSION_MAJOR < 3
#define TM16XX_HAS_PROCESS(module) SC_HAS_PROCESS(module)
#else
#define TM16XX_HAS_PROCESS(module) static_assert(true)
#endif

namespace tm16xx {

namespace detail {

/// The length of the kernel's tick. Asking fixes the time resolution, so the conversions below
/// don't ask for time zero, which is all there is during elaboration.
inline std::uint64_t femtoseconds_per_tick() {
    static const auto length = static_cast<std::uint64_t>(
        std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15));
    return length;
}

} // namespace detail

inline picoseconds from_sc_time(const sc_core::sc_time& time) {
    const std::uint64_t ticks = time.value();
    if (ticks == 0) {
        return {};
    }
    const std::uint64_t tick = detail::femtoseconds_per_tick();
    return picoseconds{tick >= 1000 ? ticks * (tick / 1000) : ticks / (1000 / tick)};
}

/// Rounds up to the kernel's resolution, so that a process never wakes too early. A time that is
/// too long for that resolution becomes the longest that there is.
inline sc_core::sc_time to_sc_time(picoseconds time) {
    if (time <= picoseconds::zero()) {
        return sc_core::SC_ZERO_TIME;
    }
    const auto count = static_cast<std::uint64_t>(time.count());
    const std::uint64_t tick = detail::femtoseconds_per_tick();
    if (tick == 1000) {
        return sc_core::sc_time::from_value(count);
    }
    if (tick > 1000) {
        return sc_core::sc_time::from_value((count - 1) / (tick / 1000) + 1);
    }
    const std::uint64_t most = sc_core::sc_max_time().value() - sc_core::sc_time_stamp().value();
    return sc_core::sc_time::from_value(count > most / (1000 / tick) ? most
                                                                     : count * (1000 / tick));
}

inline picoseconds now() {
    return from_sc_time(sc_core::sc_time_stamp());
}

/// Notifies `event` at `time`, in the next delta cycle if that has come, or not at all if `never`.
/// An earlier pending notification stands.
inline void notify_at(sc_core::sc_event& event, picoseconds time) {
    if (time != never) {
        event.notify(to_sc_time(time - now()));
    }
}

} // namespace tm16xx
