#pragma once

#include "harness/live/wall_clock.hpp"
#include "tm16sim/terminal/full_screen.hpp"
#include "tm16sim/terminal/keyboard.hpp"

#include <tm16xx/device.hpp>

#include <chrono>
#include <string>
#include <string_view>

namespace tm16sim {

/// The panel on the whole terminal, in real time, with the keyboard as its keys. The terminal is
/// as it was once this is destroyed, or a signal ends or stops the process.
class live_view {
public:
    /// Throws user_error unless standard input and output are a terminal. Create it after the
    /// program's own signal handlers are in place.
    live_view(tm16xx::device& device, std::string title, keyboard::key_handler set_key);

    /// Call it from sc_main between slices, with all UART output so far. It draws, reads the
    /// keyboard and waits for the wall clock. Returns false once the user has asked to quit.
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
