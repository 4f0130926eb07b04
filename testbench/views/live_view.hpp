#pragma once

#include <tm16xx/device.hpp>

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace tm16sim {

/// The panel on the whole terminal, in real time, with the keyboard as its keys. The terminal is
/// as it was once this is destroyed, or a signal ends or stops the process.
class live_view {
public:
    /// Presses or releases a key of the board.
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    /// The most simulated time that should pass between two calls of update().
    static constexpr std::chrono::milliseconds slice{10};

    /// Throws user_error unless standard input and output are a terminal. Create it after the
    /// program's own signal handlers are in place.
    live_view(tm16xx::device& device, std::string title, key_handler set_key);
    ~live_view();

    /// Call it from sc_main between slices, with all UART output so far. It draws, reads the
    /// keyboard and waits for the wall clock. Returns false once the user has asked to quit.
    bool update(tm16xx::picoseconds now, std::string_view uart);

private:
    class parts;
    std::unique_ptr<parts> parts_;
};

} // namespace tm16sim
