#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Takes over the terminal: it switches to the alternate screen, hides the cursor, and reads keys
/// without line buffering. The terminal is restored by the destructor, by exit(), and by any
/// catchable signal that ends or suspends the process. Only one full_screen may exist at a time.
class full_screen {
public:
    /// Throws user_error unless both standard input and standard output are a terminal.
    full_screen();
    full_screen(const full_screen&) = delete;
    full_screen& operator=(const full_screen&) = delete;
    ~full_screen();

    /// Replaces the contents of the screen. Text that does not fit is cut off.
    void show(const std::vector<std::string>& lines);

    /// Waits up to `timeout` for keyboard input. Returns the typed characters, or "" if the timeout
    /// expired. Returns std::nullopt if the terminal has closed, or if a signal has made this class
    /// restore the terminal.
    std::optional<std::string> read(std::chrono::milliseconds timeout);
};

} // namespace tm16sim
