#pragma once

#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// This header defines a parsed scenario, which is a list of steps such as key presses, waits and
// expectations. docs/scenarios.md describes the file format.
namespace tm16sim {

/// The conditions that an `expect` step can check.
namespace conditions {

/// The digits show this text.
struct text {
    std::string text;
};

/// The dot matrices show these rows, which have the format of tm16xx::dot_rows().
struct dots {
    std::vector<std::string> rows;
};

/// The host's most recent read of the keys returned data that starts with these bytes.
struct keys {
    std::vector<std::uint8_t> bytes;
};

/// The display RAM holds these bytes, starting at `address`.
struct ram {
    std::size_t address = 0;
    std::vector<std::uint8_t> bytes;
};

/// The named LED is lit, or is dark.
struct led {
    std::string name;
    bool lit = true;
};

/// The chip's display is turned on, or is turned off.
struct display {
    bool on = true;
};

/// The display is on, and the chip's brightness setting is this many sixteenths.
struct duty {
    unsigned sixteenths = 0;
};

/// The brightest LED of a TC8168 board conducts for this percentage of the time.
struct brightness {
    double percent = 0;
};

/// The firmware has sent this text through its UART.
struct uart {
    std::string text;
};

/// The named pin of the MCU is high, or is low.
struct pin {
    std::string name;
    bool high = true;
};

} // namespace conditions

using condition = std::variant<conditions::text, conditions::keys, conditions::ram, conditions::led,
                               conditions::display, conditions::duty, conditions::brightness,
                               conditions::uart, conditions::pin, conditions::dots>;

/// The kinds of step that a scenario can contain.
namespace steps {

/// Sends these bytes to the chip in one transaction.
struct send {
    std::vector<std::uint8_t> bytes;
};

/// Sends the chip's read command, and reads key bytes.
struct read {
    std::optional<std::size_t> count; ///< If no count is given, all key bytes are read.
};

/// Sets the period of the serial clock for the following steps.
struct clock {
    std::chrono::nanoseconds period{};
};

/// Shifts bits into a TC8168.
struct shift {
    std::vector<bool> bits; ///< The first element is clocked in first.
};

/// Pulses the EN pin of a TC8168.
struct latch {};

/// Holds the EN pin of a TC8168 high or low.
struct enable {
    bool high = true;
};

/// Lets simulated time pass.
struct wait {
    tm16xx::picoseconds time{};
};

/// Presses or releases a key.
struct key {
    std::string name;
    bool pressed = true;
    std::optional<tm16xx::picoseconds> hold; ///< The time from the first contact to the release.
    tm16xx::picoseconds bounce{};            ///< The time for which the contact bounces.
    std::optional<std::uint32_t> seed;       ///< A new seed for the bounce's random numbers.
};

/// Sends text to the MCU's UART.
struct type {
    std::string text;
};

/// Drives or releases a pin of the MCU.
struct set_pin {
    std::string name;
    std::optional<bool> level; ///< The logic level, or nothing to release the pin.
};

/// Applies a voltage to an analog pin of the MCU.
struct set_voltage {
    std::string name;
    double volts = 0;
};

/// Returns the chip to its power-on state.
struct power_cycle {};

/// Repeats the steps up to the matching `end`.
struct repeat {
    std::size_t count = 0;
};

/// Closes the innermost open `repeat`.
struct end {};

/// Checks a condition.
struct expect {
    /// How the condition has to hold during the time window.
    enum class manner {
        at_some_time, ///< The condition must become true. If the window is zero, it must hold now.
        throughout,   ///< The condition must stay true.
        blinking,     ///< The condition must alternate between true and false.
    };

    condition what;
    manner how = manner::at_some_time;
    tm16xx::picoseconds window{};                    ///< The time given with `within` or `for`.
    std::optional<tm16xx::picoseconds> blink_period; ///< The time given with `every`.
};

} // namespace steps

using step_action =
    std::variant<steps::send, steps::read, steps::clock, steps::shift, steps::latch, steps::enable,
                 steps::wait, steps::key, steps::power_cycle, steps::repeat, steps::end,
                 steps::expect, steps::type, steps::set_pin, steps::set_voltage>;

struct scenario_step {
    std::size_t line = 0;
    std::string text; ///< The step as it is written in the file, without its comment.
    step_action action;
};

struct scenario {
    std::string file;
    std::vector<scenario_step> steps; ///< Every `repeat` in this list has a matching `end`.
    std::vector<std::string> notes{}; ///< Notes for the user about ambiguous input.
};

/// Parses a scenario from UTF-8 text, such as the result of read_text(). Throws a user_error that
/// names `file` and the line.
scenario parse_scenario(std::string_view text, const std::string& file);

/// Parses a list of bytes, such as "C0 06" or "{0xC0, 0x06}". Throws a user_error without a file or
/// line, which the caller adds.
std::vector<std::uint8_t> parse_bytes(std::string_view text);

} // namespace tm16sim
