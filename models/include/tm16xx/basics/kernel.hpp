#pragma once

/// @file
/// Converts between `picoseconds` and SystemC's sc_time, at any time resolution.

#include <tm16xx/basics/time.hpp>

#include <systemc>

#include <cmath>

/// Use this macro in place of SC_HAS_PROCESS in code that must compile with both SystemC 2.3 and
/// 3.0. SystemC 2.3 requires SC_HAS_PROCESS, and SystemC 3.0 warns that it is deprecated.
#if SC_VERSION_MAJOR < 3
#define TM16XX_HAS_PROCESS(module) SC_HAS_PROCESS(module)
#else
#define TM16XX_HAS_PROCESS(module) static_assert(true)
#endif

namespace tm16xx {

namespace detail {

/// Returns the kernel's time resolution in femtoseconds.
///
/// Once the resolution has been queried, SystemC no longer lets the platform change it. During
/// elaboration, the library converts only the time zero. The conversions below do not call this
/// function for zero, so the platform can still choose its resolution.
inline std::uint64_t femtoseconds_per_tick() {
    static const auto length = static_cast<std::uint64_t>(
        std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15));
    return length;
}

} // namespace detail

/// Converts an sc_time to picoseconds. Any fraction of a picosecond is dropped.
inline picoseconds from_sc_time(const sc_core::sc_time& time) {
    const std::uint64_t ticks = time.value();
    if (ticks == 0) {
        return {};
    }
    const std::uint64_t tick = detail::femtoseconds_per_tick();
    return picoseconds{tick >= 1000 ? ticks * (tick / 1000) : ticks / (1000 / tick)};
}

/// Converts picoseconds to an sc_time.
///
/// The result is rounded up to the kernel's time resolution, so that a process never wakes too
/// early. A negative time becomes zero. A time that is too long for the resolution is clamped to
/// the longest time that a process can still wait.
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

/// Returns sc_time_stamp() in picoseconds.
inline picoseconds now() {
    return from_sc_time(sc_core::sc_time_stamp());
}

/// Notifies `event` at the absolute simulation time `time`.
///
/// If that time has already been reached, the event is notified in the next delta cycle. If `time`
/// is `never`, the function does nothing. As usual in SystemC, an earlier pending notification of
/// the event takes precedence.
inline void notify_at(sc_core::sc_event& event, picoseconds time) {
    if (time != never) {
        event.notify(to_sc_time(time - now()));
    }
}

} // namespace tm16xx
