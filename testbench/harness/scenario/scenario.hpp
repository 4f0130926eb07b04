#pragma once

#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace tm16sim {

/// What an `expect` looks at.
namespace conditions {

struct text {
    std::string text;
};

/// The picture of the dot matrices, in the form of tm16xx::dot_rows().
struct dots {
    std::vector<std::string> rows;
};

struct keys {
    std::vector<std::uint8_t> bytes;
};

struct ram {
    std::size_t address = 0;
    std::vector<std::uint8_t> bytes;
};

struct led {
    std::string name;
    bool lit = true;
};

struct display {
    bool on = true;
};

/// The brightness setting of the TM1628 family.
struct duty {
    unsigned sixteenths = 0;
};

/// The share of the time that the brightest LED of a TC8168 board conducts.
struct brightness {
    double percent = 0;
};

struct uart {
    std::string text;
};

struct pin {
    std::string name;
    bool high = true;
};

} // namespace conditions

using condition = std::variant<conditions::text, conditions::keys, conditions::ram, conditions::led,
                               conditions::display, conditions::duty, conditions::brightness,
                               conditions::uart, conditions::pin, conditions::dots>;

namespace steps {

struct send {
    std::vector<std::uint8_t> bytes;
};

struct read {
    std::optional<std::size_t> count; ///< Default: all of the chip's key bytes.
};

struct clock {
    std::chrono::nanoseconds period{};
};

struct shift {
    std::vector<bool> bits; ///< In the order in which they are clocked in.
};

struct latch {};

struct enable {
    bool high = true;
};

struct wait {
    tm16xx::picoseconds time{};
};

struct key {
    std::string name;
    bool pressed = true;
    std::optional<tm16xx::picoseconds> hold; ///< From the first contact to the release.
    tm16xx::picoseconds bounce{};
    std::optional<std::uint32_t> seed;
};

struct type {
    std::string text;
};

struct set_pin {
    std::string name;
    std::optional<bool> level; ///< None if it is released.
};

struct set_voltage {
    std::string name;
    double volts = 0;
};

struct power_cycle {};

struct repeat {
    std::size_t count = 0;
};

/// Closes the nearest open `repeat`.
struct end {};

struct expect {
    enum class manner {
        at_some_time, ///< With no window, that is now.
        throughout,
        blinking,
    };

    condition what;
    manner how = manner::at_some_time;
    tm16xx::picoseconds window{};
    std::optional<tm16xx::picoseconds> blink_period;
};

} // namespace steps

using step_action =
    std::variant<steps::send, steps::read, steps::clock, steps::shift, steps::latch, steps::enable,
                 steps::wait, steps::key, steps::power_cycle, steps::repeat, steps::end,
                 steps::expect, steps::type, steps::set_pin, steps::set_voltage>;

struct scenario_step {
    std::size_t line = 0;
    std::string text; ///< As written, without its comment.
    step_action action;
};

struct scenario {
    std::string file;
    std::vector<scenario_step> steps; ///< Each `repeat` has its `end`.
    std::vector<std::string> notes{};
};

/// Parses UTF-8 text, such as read_text() gives. Throws user_error, with `file` and the line.
scenario parse_scenario(std::string_view text, const std::string& file);

/// Parses "C0 06" or "{0xC0, 0x06}". Throws a user_error that holds only the cause.
std::vector<std::uint8_t> parse_bytes(std::string_view text);

} // namespace tm16sim
