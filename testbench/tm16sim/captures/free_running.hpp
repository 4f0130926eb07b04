#pragma once

#include "tm16sim/captures/capture.hpp"

#include <deque>

namespace tm16sim {

/// The period of a probe that toggles with no pause, as a system clock does. A serial clock can do
/// so for the length of a frame, so it takes more edges than that, or some at each level of
/// `strobe`.
std::optional<tm16xx::picoseconds> free_running_period(const std::deque<sample>& samples,
                                                       std::size_t probe,
                                                       std::optional<std::size_t> strobe);

} // namespace tm16sim
