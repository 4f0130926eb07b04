#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <tuple>

namespace tm16sim::wiring {

/// Collects the candidate wirings, of type `layout`, that fit the evidence. It keeps the best
/// wiring, and records where the wirings differ from each other.
struct ranking {
    static constexpr std::size_t most_rivals = 64;

    /// Scores are compared lexicographically, and the higher score is better.
    using score = std::tuple<long, long, long>;

    std::optional<layout> best;
    score best_score{};
    /// The first wirings that were found, up to `most_rivals` of them.
    std::vector<layout> rivals;
    /// For each segment, the bit mask of the *lines* (segment pins) that may drive it. The indexes
    /// are [kind][segment], where kind is 0 for common cathodes and 1 for common anodes.
    std::array<std::array<unsigned, 8>, 2> lines{};
    /// For each digit, the bit mask of the *commons* (digit pins) that may select it. The indexes
    /// are [kind][digit].
    std::array<std::vector<unsigned>, 2> commons;
    bool complete = true; ///< It is false if the search stopped at its step limit.
    /// True if the segment order was searched separately for each of the two digits on a grid.
    bool halves_are_fitted = false;

    void add(const layout& found, const score& earned) {
        for (std::size_t segment = 0; segment < found.segments.size(); ++segment) {
            lines.at(found.matrix->common_anodes ? 1 : 0).at(segment) |=
                1U << found.segments.at(segment);
        }
        if (rivals.size() < most_rivals) {
            rivals.push_back(found);
        }
        if (!best || earned > best_score) {
            best = found;
            best_score = earned;
        }
    }
};

} // namespace tm16sim::wiring
