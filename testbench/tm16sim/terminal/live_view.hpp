#pragma once

#include "harness/live/wall_clock.hpp"
#include "tm16sim/terminal/full_screen.hpp"
#include "tm16sim/terminal/keyboard.hpp"

#include <tm16xx/device.hpp>

#include <chrono>
#include <string>
#include <string_view>

namespace tm16sim {

/// The view for --live. It shows the panel in the terminal in real time, and lets the keyboard
/// press the board's keys. The terminal is restored when this object is destroyed, or when a signal
/// ends or suspends the process.
class live_view {
public:
    /// Throws user_error unless both standard input and standard output are a terminal. Create the
    /// view after the program has installed its own signal handlers.
    live_view(tm16xx::device& device, std::string title, keyboard::key_handler set_key);

    /// Redraws the screen, reads the keyboard, and waits until real time has caught up with `now`.
    /// Call it between calls of sc_start(), and pass all UART output so far. Returns false if the
    /// user has asked to quit.
    bool update(tm16xx::picoseconds now, bool paused, std::string_view uart);

private:
    using clock = wall_clock::clock;

    void draw(tm16xx::picoseconds now, bool paused, std::string_view uart);

    tm16xx::device& device_;
    std::string title_;
    keyboard keyboard_;
    full_screen screen_;

    wall_clock pace_;
    clock::time_point next_draw_;
};

} // namespace tm16sim
