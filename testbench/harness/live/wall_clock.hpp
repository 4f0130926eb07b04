#pragma once

#include <tm16xx/time.hpp>

#include <chrono>
#include <optional>

namespace tm16sim {

/// Ties simulated time to the clock on the wall, from the first call of due() on.
class wall_clock {
public:
    using clock = std::chrono::steady_clock;

    /// The most simulated time that should pass between two calls of due().
    static constexpr std::chrono::milliseconds slice{10};

    /// When the run should reach `now`. A run that lags is not made to catch up, which would look
    /// wrong.
    clock::time_point due(tm16xx::picoseconds now) {
        const clock::time_point wall = clock::now();
        const auto elapsed = std::chrono::duration_cast<clock::duration>(now);
        if (!start_) {
            start_ = wall - elapsed;
        } else if (wall - (*start_ + elapsed) > std::chrono::milliseconds{250}) {
            start_ = wall - elapsed;
            slow_until_ = wall + std::chrono::seconds{2};
        }
        return *start_ + elapsed;
    }

    /// Call this after a pause, which is then not taken for a lag.
    void restart() { start_.reset(); }

    /// Whether the run has lagged lately.
    bool slow() const { return clock::now() < slow_until_; }

private:
    std::optional<clock::time_point> start_;
    clock::time_point slow_until_;
};

} // namespace tm16sim
