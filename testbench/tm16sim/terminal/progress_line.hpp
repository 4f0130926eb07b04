#pragma once

#include <tm16xx/time.hpp>

#include <chrono>
#include <optional>

namespace tm16sim {

/// A line on standard error that shows the progress of a run. The line appears only on a terminal,
/// and only after the run has taken one second of real time.
class progress_line {
public:
    progress_line();
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line() { clear(); }

    /// Redraws the line if a redraw is due, so frequent calls are cheap. `share` is the finished
    /// fraction of the run, from 0 to 1, if the end is known.
    void update(tm16xx::picoseconds now, std::optional<double> share);

    /// Erases the line. Call it before printing anything else.
    void clear();

private:
    using clock = std::chrono::steady_clock;

    clock::time_point start_ = clock::now();
    clock::time_point next_draw_;
    bool shown_ = false;
};

} // namespace tm16sim
