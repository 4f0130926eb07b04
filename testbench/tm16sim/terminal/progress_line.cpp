// Draws the progress line of a long run.

#include "tm16sim/terminal/progress_line.hpp"

#include "harness/views/terminal_panel.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace tm16sim {

progress_line::progress_line()
    : next_draw_{terminal_style_of(STDERR_FILENO).can_move_cursor ? start_ + std::chrono::seconds{1}
                                                                  : clock::time_point::max()} {}

void progress_line::update(tm16xx::picoseconds now, std::optional<double> share) {
    const clock::time_point wall = clock::now();
    if (wall < next_draw_) {
        return;
    }
    next_draw_ = wall + std::chrono::milliseconds{200};

    using seconds = std::chrono::duration<double>;
    std::string line = fmt::format("{:.3f} s simulated", seconds{now}.count());
    if (share && *share > 0) {
        constexpr std::size_t bar = 20;
        const double done = std::min(*share, 1.0);
        line = fmt::format("[{:<{}}] {:3.0f} %  {}, {:.0f} s to go",
                           std::string(static_cast<std::size_t>(done * bar), '#'), bar, done * 100,
                           line, seconds{wall - start_}.count() * (1 - done) / done);
    }
    // The line is cut to the terminal's width, because a wrapped line could not be erased.
    std::cerr << '\r' + line.substr(0, terminal_style_of(STDERR_FILENO).columns - 1) + "\x1b[K";
    shown_ = true;
}

void progress_line::clear() {
    if (shown_) {
        std::cerr << "\r\x1b[K";
        shown_ = false;
    }
}

} // namespace tm16sim
