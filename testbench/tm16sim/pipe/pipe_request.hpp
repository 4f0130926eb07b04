#pragma once

#include "tm16sim/pipe/remote_panel.hpp"

#include <tm16xx/time.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// One parsed line of the pipe's protocol. A line has the form TIME VERB [ARGUMENT].
struct pipe_request {
    enum class verb {
        pins,
        ask_dio,
        ask_k,
        select,
        exchange,
        deselect,
        start,
        write,
        read,
        stop,
        clock,
        press,
        release,
        wait,
        ask_text,
        ask_report,
        ask_wires,
    };

    tm16xx::picoseconds time{};
    verb action = verb::wait;

    pin_drives pins;         ///< The levels that a `pins` request sets.
    std::size_t strobes = 0; ///< How many STB wires a `pins` request sets, one for each chip.
    /// The numeric argument: a byte, the zero-based index of one of several chips, or the clock
    /// period in ns.
    std::uint32_t number = 0;
    bool acknowledges = false; ///< True for `read? ack`.
    std::string_view key;      ///< The key of `press` or `release`. It points into the parsed line.

    /// Returns whether the request gets an answer.
    bool is_question() const;
};

/// Parses one line. Returns std::nullopt for a blank line or a comment. For an invalid line, throws
/// a user_error, to which the caller adds the file name and line number.
std::optional<pipe_request> parse_pipe_request(std::string_view line);

/// Returns whether `line` is an incomplete request, which more characters could make valid. A
/// client that dies in the middle of a write leaves such a line. `strobes` is the number of STB
/// wires, and `keys` has the names of the board's keys.
bool is_start_of_request(std::string_view line, std::size_t strobes,
                         const std::vector<std::string>& keys);

} // namespace tm16sim
