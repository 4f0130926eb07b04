#pragma once

#include <tm16xx/time.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace tm16sim {

/// Items in order of time, spread over a run of any length. When there are too many, time is cut
/// into ever longer steps, and only the last item of each step stays.
template <typename Item>
class thinned_series {
public:
    using entry = std::pair<tm16xx::picoseconds, Item>;

    explicit thinned_series(std::size_t limit) : limit_{limit} {}

    void add(tm16xx::picoseconds time, Item item) {
        append({time, std::move(item)});
        while (entries_.size() > limit_) {
            step_ = std::max<tm16xx::picoseconds>(2 * step_, std::chrono::milliseconds{1});
            for (entry& earlier : std::exchange(entries_, {})) {
                append(std::move(earlier));
            }
        }
    }

    const std::vector<entry>& entries() const { return entries_; }

    /// Zero as long as nothing had to go.
    tm16xx::picoseconds step() const { return step_; }

private:
    void append(entry next) {
        if (step_.count() > 0 && !entries_.empty() &&
            entries_.back().first / step_ == next.first / step_) {
            entries_.pop_back();
        }
        entries_.push_back(std::move(next));
    }

    std::size_t limit_;
    tm16xx::picoseconds step_{};
    std::vector<entry> entries_;
};

} // namespace tm16sim
