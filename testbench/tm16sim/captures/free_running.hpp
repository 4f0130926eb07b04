#pragma once

#include "tm16sim/captures/capture.hpp"

#include <deque>

namespace tm16sim {

/// Returns the period of a probe that toggles without a pause, as a system clock does, or
/// std::nullopt for any other probe.
///
/// A serial clock also toggles steadily during one transaction. To count as free-running, the probe
/// must therefore have more edges than any transaction has, or have edges both while `strobe` (the
/// probe for STB) is high and while it is low.
std::optional<tm16xx::picoseconds> free_running_period(const std::deque<sample>& samples,
                                                       std::size_t probe,
                                                       std::optional<std::size_t> strobe);

} // namespace tm16sim
