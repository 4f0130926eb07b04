#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace tm16xx {

/// Simulated time, wherever no kernel is involved. Unlike sc_time it can be a constant without
/// fixing the platform's time resolution. It reaches 106 days.
using picoseconds = std::chrono::duration<std::int64_t, std::pico>;

/// "375 ns", "1.204 ms": up to three decimals in the largest unit that fits.
std::string format_time(picoseconds time);

/// The time of something that is not going to happen.
inline constexpr picoseconds never = picoseconds::max();

} // namespace tm16xx
