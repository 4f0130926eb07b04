#pragma once

/// @file
/// Declares `picoseconds`, the type in which the library stores and reports simulation time.

#include <chrono>
#include <cstdint>
#include <string>

namespace tm16xx {

/// A point in simulation time, or a duration. The range is about 106 days.
///
/// The library uses this type in place of sc_time, because creating an sc_time constant would stop
/// the platform from choosing its own time resolution. `<tm16xx/kernel.hpp>` has the conversions.
using picoseconds = std::chrono::duration<std::int64_t, std::pico>;

/// Formats a time in the largest unit that fits, with up to three decimals. Examples of the result
/// are "375 ns" and "1.204 ms".
std::string format_time(picoseconds time);

/// A special time value that means that an event will never happen.
inline constexpr picoseconds never = picoseconds::max();

} // namespace tm16xx
