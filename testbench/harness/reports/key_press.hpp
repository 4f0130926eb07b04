#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/findings.hpp>
#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace tm16sim {

/// Records how far one key press got on its way from the switch to the host.
struct key_press {
    /// The steps that a press goes through, in order.
    enum class step {
        closed,      ///< The switch has closed.
        latched,     ///< The chip's scan has found the key and stored it in the key latch.
        asked_for,   ///< A read command has arrived while the key was in the latch.
        clocked_out, ///< The read has continued as far as the byte that holds the key.
        on_the_wire, ///< DIO, or a K line on a TC8168 board, has carried the key to the host.
    };

    tm16xx::board::key key;
    /// The index of the display module that has the key or, on a TC8168 board, of the key's K line.
    unsigned source = 0;
    tm16xx::picoseconds pressed{};
    std::optional<tm16xx::picoseconds> released;
    step reached = step::closed;
    /// The number of presses that this record stands for. Later presses that have the same source
    /// and reached the same step are counted here.
    std::uint64_t count = 1;

    bool scan_stopped = false;   ///< True if the chip's key scan was stopped when last checked.
    bool scan_restarted = false; ///< True if the scan restarted while the key was held.
    /// True if the chip can latch only one key, and its latch held a different key.
    bool other_key_won = false;
    /// The time of the last key read before the key was released.
    std::optional<tm16xx::picoseconds> last_read;
    /// The time of the first key read after the key was released.
    std::optional<tm16xx::picoseconds> next_read;
    std::size_t bytes_read = 0; ///< The length of the longest read while the key was latched.
    std::optional<tm16xx::finding> spoiled_by; ///< The violation that corrupted such a read.
};

} // namespace tm16sim
