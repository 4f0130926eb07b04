#pragma once

#include "tm16sim/pipe/remote_panel.hpp"

#include <tm16xx/time.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// One line of `tm16sim pipe`, which has the form TIME VERB [ARGUMENT].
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

    pin_drives pins;           ///< For `pins`.
    std::size_t strobes = 0;   ///< For `pins`: how many STB lines it has set.
    std::uint32_t number = 0;  ///< The byte, the module from 0, or the clock's period in ns.
    bool acknowledges = false; ///< For `read?`.
    std::string_view key;      ///< For `press` and `release`. It refers to the line.

    /// Whether the client waits for an answer.
    bool is_question() const;
};

/// Returns nothing for a line that is blank or a comment. Throws a user_error that holds only the
/// cause.
std::optional<pipe_request> parse_pipe_request(std::string_view line);

/// Whether more characters could make `line` a valid request for that many STB lines and these
/// keys. A client that dies in the middle of a write leaves such a line.
bool is_start_of_request(std::string_view line, std::size_t strobes,
                         const std::vector<std::string>& keys);

} // namespace tm16sim
