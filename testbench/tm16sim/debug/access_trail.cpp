#include "tm16sim/debug/access_trail.hpp"

#include <algorithm>

namespace tm16sim::debug {

std::vector<access_trail::entry>::const_iterator
access_trail::first_after(tm16xx::picoseconds time) const {
    return std::partition_point(entries_.begin(), entries_.end(),
                                [time](const entry& each) { return each.time <= time; });
}

// The chip keeps time in whole nanoseconds, so an edge can appear to come slightly before the
// access that caused it. The search allows for this rounding.
const code_path* access_trail::at(tm16xx::picoseconds time) const {
    const auto later = first_after(time + std::chrono::nanoseconds{1} - tm16xx::picoseconds{1});
    return later == entries_.begin() ? nullptr : std::prev(later)->path;
}

// The chip processes a queued edge, and reports any broken rule, at most one quantum after the
// edge. A quantum is at most 10 ms, so entries that are older than 12 ms can be dropped.
void access_trail::make_room() {
    constexpr std::size_t least_room = 4096;
    const auto recent = first_after(tm16xx::now() - std::chrono::milliseconds{12});
    if (recent != entries_.begin()) {
        entries_.erase(entries_.begin(), std::prev(recent));
    }
    entries_.reserve(std::max(least_room, 4 * entries_.size()));
}

} // namespace tm16sim::debug
