#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/findings.hpp>
#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace tm16sim {

/// How far one press of a key has come on its way from the switch to the host.
struct key_press {
    /// The steps of the way, in their order.
    enum class step {
        closed,      ///< The switch has closed.
        latched,     ///< The chip's scan has found the key, and the key latch has held it.
        asked_for,   ///< A read command has come while the latch held it.
        clocked_out, ///< That read has gone on as far as the key's byte.
        on_the_wire, ///< The wire to the host has carried it. On a TC8168 board, that is a K line.
    };

    tm16xx::board::key key;
    unsigned source = 0; ///< Its module, or on a TC8168 board its K line, counted from 0.
    tm16xx::picoseconds pressed{};
    std::optional<tm16xx::picoseconds> released;
    step reached = step::closed;
    std::uint64_t count = 1; ///< With the later presses of its source that came just as far.

    bool scan_stopped = false;   ///< The chip was not scanning keys when it was last looked at.
    bool scan_restarted = false; ///< The scan began anew while the key was held.
    bool other_key_won = false;  ///< The chip latches one key, and had another.
    std::optional<tm16xx::picoseconds> last_read; ///< The last key read up to the key's release.
    std::optional<tm16xx::picoseconds> next_read; ///< The first key read after that.
    std::size_t bytes_read = 0;                   ///< The longest read that asked for it.
    std::optional<tm16xx::finding> spoiled_by;    ///< What was wrong with such a read.
};

} // namespace tm16sim
