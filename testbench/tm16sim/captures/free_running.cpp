#include "tm16sim/captures/free_running.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace tm16sim {

std::optional<tm16xx::picoseconds> free_running_period(const std::deque<sample>& samples,
                                                       std::size_t probe,
                                                       std::optional<std::size_t> strobe) {
    constexpr std::int64_t more_than_any_transaction = 5000;
    constexpr std::int64_t a_few = 8;

    std::array<std::int64_t, 2> rises_at_level{};
    std::optional<tm16xx::picoseconds> first;
    tm16xx::picoseconds last{};
    tm16xx::picoseconds longest{};
    level before = level::unknown;
    for (const sample& next : samples) {
        if (std::exchange(before, next.levels[probe]) != level::low || before != level::high) {
            continue;
        }
        ++rises_at_level[strobe ? next.levels.high() >> *strobe & 1U : 0];
        longest = first ? std::max(longest, next.time - last) : longest;
        first = first.value_or(next.time);
        last = next.time;
    }
    const auto [low, high] = rises_at_level;
    if (!first || (low + high < more_than_any_transaction && std::min(low, high) < a_few)) {
        return std::nullopt;
    }
    const tm16xx::picoseconds period = (last - *first) / (low + high - 1);
    return longest <= period * 3 / 2 ? std::optional{period} : std::nullopt;
}

} // namespace tm16sim
