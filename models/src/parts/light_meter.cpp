#include "parts/light_meter.hpp"

#include <algorithm>

namespace tm16xx::detail {
namespace eye {

/// The averaging window that is used if no scan period is found. It covers every digit of a 50 Hz
/// scan.
constexpr picoseconds persistence = std::chrono::milliseconds{20};
constexpr picoseconds shortest_window = std::chrono::milliseconds{10};
/// A scan below 20 Hz is not averaged as a whole, because the eye sees its digits one by one.
constexpr picoseconds longest_window = std::chrono::milliseconds{50};
/// The maximum length of the history. It limits the memory that is used if the pins change at
/// several MHz. When the limit is reached, the averaging window gets shorter.
constexpr std::size_t max_phases = 1U << 18U;

} // namespace eye

bool light_meter::drive(picoseconds now, std::uint16_t segments, std::uint16_t grids) {
    const phase next{now, grids != 0 ? segments : std::uint16_t{0}, grids};
    if (next.drives_as(history_.back())) {
        return false;
    }
    // A phase that lasted only for delta cycles gave no light, so remove it.
    if (history_.back().start == now) {
        history_.pop_back();
    }
    if (!next.drives_as(history_.back())) {
        history_.push_back(next);
    }
    const picoseconds forgotten = now - 2 * eye::longest_window;
    while (history_.size() > eye::max_phases ||
           (history_.size() > 1 && history_[1].start < forgotten)) {
        history_.pop_front();
    }
    return true;
}

bool light_meter::settled(picoseconds now) const {
    return now - history_.back().start >= eye::persistence;
}

/// Calls `visit` for each phase between `from` and `now`, starting with the newest. The second
/// argument is the length of the part of the phase that lies in that interval.
template <typename Visit>
void light_meter::each_phase(picoseconds from, picoseconds now, const Visit& visit) const {
    picoseconds end = now;
    for (auto it = history_.rbegin(); it != history_.rend() && end > from; ++it) {
        visit(*it, end - std::max(it->start, from));
        end = it->start;
    }
}

picoseconds light_meter::window(picoseconds now) const {
    // The longest recent phase is taken as one digit's slot, which repeats once in each scan
    // period. Shorter phases are unreliable, because they may be glitches between two digits.
    const phase* turn = nullptr;
    picoseconds longest{};
    each_phase(now - eye::persistence, now, [&](const phase& candidate, picoseconds length) {
        if (candidate.grids != 0 && length > longest) {
            turn = &candidate;
            longest = length;
        }
    });
    if (turn == nullptr || settled(now)) {
        return eye::persistence;
    }
    const auto earlier = std::find_if(history_.rbegin(), history_.rend(), [&](const phase& old) {
        return old.drives_as(*turn) && turn->start - old.start >= eye::shortest_window;
    });
    const picoseconds cycles = earlier == history_.rend() ? never : turn->start - earlier->start;
    return cycles <= eye::longest_window ? cycles : eye::persistence;
}

light_meter::reading light_meter::read(picoseconds now) const {
    const picoseconds length = std::min(window(now), now - history_.front().start);
    std::array<std::array<picoseconds, chip_descriptor::max_segments>,
               chip_descriptor::max_grid_pins>
        lit{};
    each_phase(now - length, now, [&](const phase& past, picoseconds lasted) {
        for (unsigned grid = 0; past.grids >> grid != 0; ++grid) {
            const unsigned segments = (past.grids >> grid & 1U) != 0 ? past.segments : 0U;
            for (unsigned segment = 0; segments >> segment != 0; ++segment) {
                lit[grid][segment] += lasted * (segments >> segment & 1U);
            }
        }
    });

    reading shares{};
    for (unsigned grid = 0; grid < lit.size(); ++grid) {
        std::transform(lit[grid].begin(), lit[grid].end(), shares[grid].begin(), [&](auto time) {
            return static_cast<float>(static_cast<double>(time.count()) /
                                      static_cast<double>(length.count()));
        });
    }
    return shares;
}

} // namespace tm16xx::detail
