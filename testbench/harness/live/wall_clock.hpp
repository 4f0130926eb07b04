#pragma once

#include <tm16xx/time.hpp>

#include <chrono>
#include <optional>

namespace tm16sim {

/// Maps simulated time to real (wall-clock) time, so that a live view can run at real speed. The
/// mapping starts with the first call of due().
class wall_clock {
public:
    using clock = std::chrono::steady_clock;

    /// The most simulated time that should pass between two calls of due().
    static constexpr std::chrono::milliseconds slice{10};

    /// Returns the real time at which the run should reach the simulated time `now`. If the run
    /// lags by more than 250 ms, the mapping is shifted to cancel the lag, because racing to catch
    /// up would look wrong.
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

    /// Starts a new mapping. Call it after a pause, so that the pause does not count as lag.
    void restart() { start_.reset(); }

    /// Returns true if due() has had to cancel a lag within the last two seconds of real time.
    bool slow() const { return clock::now() < slow_until_; }

private:
    std::optional<clock::time_point> start_;
    clock::time_point slow_until_;
};

} // namespace tm16sim
