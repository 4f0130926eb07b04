#pragma once

#include <tm16xx/time.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace tm16sim {

/// A time series of bounded size that covers a run of any length. When the series exceeds its
/// limit, time is divided into equal steps, and only the last item in each step is kept. The step
/// doubles until the series fits.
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

    /// Returns the current length of a step, or zero if no item has been dropped yet.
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
