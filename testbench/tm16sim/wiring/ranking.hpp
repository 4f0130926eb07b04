#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

#include <tuple>

namespace tm16sim::wiring {

/// The wirings that fit, and what they disagree on.
struct ranking {
    static constexpr std::size_t most_rivals = 64;

    using score = std::tuple<long, long, long>;

    std::optional<layout> best;
    score best_score{};
    std::vector<layout> rivals;
    /// For each kind of display, the lines that each segment can be on, and the commons of each
    /// digit.
    std::array<std::array<unsigned, 8>, 2> lines{};
    std::array<std::vector<unsigned>, 2> commons;
    bool complete = true;
    bool halves_are_fitted = false; ///< The two digits of a grid have different orders of segments.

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
