#pragma once

#include <tm16xx/time.hpp>

#include <chrono>
#include <optional>

namespace tm16sim {

/// One line on standard error that tells how far a run is. It appears only on a terminal, and
/// only once the run has taken a second.
class progress_line {
public:
    progress_line();
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line() { clear(); }

    /// Cheap enough to call after every slice. `share` is from 0 to 1, if the end is known.
    void update(tm16xx::picoseconds now, std::optional<double> share);

    /// Takes the line off the screen. Call it before printing anything else.
    void clear();

private:
    using clock = std::chrono::steady_clock;

    clock::time_point start_ = clock::now();
    clock::time_point next_draw_;
    bool shown_ = false;
};

} // namespace tm16sim
