#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Takes over the terminal: a screen of its own, no cursor, and keys as they are typed. It gives
/// the terminal back when it is destroyed, at exit(), and on any signal that ends or stops the
/// process. There can be one at a time.
class full_screen {
public:
    /// Throws user_error unless standard input and output are a terminal.
    full_screen();
    full_screen(const full_screen&) = delete;
    full_screen& operator=(const full_screen&) = delete;
    ~full_screen();

    /// Replaces what is on the screen. What does not fit is cut off.
    void show(const std::vector<std::string>& lines);

    /// What was typed, as soon as there is any, or else "" after `patience`. There is no value once
    /// the terminal is gone, or a signal has given it back.
    std::optional<std::string> read(std::chrono::milliseconds patience);
};

} // namespace tm16sim
