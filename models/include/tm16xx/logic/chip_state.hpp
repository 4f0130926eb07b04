#pragma once

#include <tm16xx/board/chips.hpp>

#include <array>
#include <cstdint>
#include <cstring>

namespace tm16xx {
namespace detail {

/// A set of keys: four bits a KS line, of which the lowest is K1. See key_bit().
using key_set = std::uint64_t;

/// Where the serial interface stands within a frame.
struct frame_progress {
    bool open = false;
    bool reading = false; ///< The command was a key read.
    std::uint8_t shift = 0;
    std::uint8_t bits = 0; ///< This is 8 from the last bit of a byte until its ACK clock.
    std::uint64_t bytes = 0;
    std::uint8_t command = 0; ///< The first byte.
};

struct key_registers {
    key_set sampled = 0; ///< By the scan that is under way.
    key_set latched = 0;
    key_set reply = 0; ///< The latch as it was at the last read command.

    // Only the TM1650 and its relatives use these.
    key_set sampled_before = 0;     ///< By the scan before the last.
    std::uint8_t last_code = 0x2E;  ///< Of the key that was latched last, as if it were up.
    std::uint8_t reply_code = 0x2E; ///< `last_code` as it was at the last read command.
    bool unread = false;            ///< A press was latched after the last read command.
};

} // namespace detail

struct ram_contents {
    std::array<std::uint8_t, 2 * chip_descriptor::max_grids> bytes{};
    std::uint16_t written = 0; ///< A bit for each byte that was written since power-on.

    /// Returns the segments of a grid, which is counted from 0. Bit 0 is SEG1.
    constexpr std::uint16_t word(unsigned grid, const chip_descriptor& chip) const {
        return chip.bytes_per_grid == 1 ? bytes[grid] : word(grid);
    }
    /// The same, for a chip that has two bytes for each grid.
    constexpr std::uint16_t word(unsigned grid) const {
        return static_cast<std::uint16_t>(bytes[2 * grid] | bytes[2 * grid + 1] << 8U);
    }
};

/// What mode and display control commands set.
struct display_control {
    unsigned grids = 7;
    bool display_on = false;
    unsigned duty_sixteenths = 1;
    picoseconds scan_start{};     ///< When GRID1's first slot began.
    picoseconds key_scan_start{}; ///< picoseconds::max() while the key scan is stopped.

    // Only the TM1650 and the FD650 have these.
    bool seven_segments = false;   ///< The DP pin tells of a key press, and does not show the RAM.
    bool standby = false;          ///< `display_on` is false for as long as this is set.
    bool on_after_standby = false; ///< What `display_on` becomes when the chip wakes.
};

inline bool operator==(const ram_contents& a, const ram_contents& b) {
    // Compilers inline this, and not the == of the arrays.
    return std::memcmp(a.bytes.data(), b.bytes.data(), sizeof a.bytes) == 0 &&
           a.written == b.written;
}

inline bool operator==(const display_control& a, const display_control& b) {
    return a.grids == b.grids && a.display_on == b.display_on &&
           a.duty_sixteenths == b.duty_sixteenths && a.scan_start == b.scan_start &&
           a.key_scan_start == b.key_scan_start && a.seven_segments == b.seven_segments &&
           a.standby == b.standby && a.on_after_standby == b.on_after_standby;
}

/// What data and address commands set.
struct write_pointer {
    unsigned address = 0;
    bool fixed = false;
};

/// All that a chip remembers. It is trivially copyable, and can be restored at another time or
/// in another simulation: the scan goes on from the phase that it had.
struct chip_state {
    picoseconds time{}; ///< When it was saved.
    ram_contents ram;
    display_control control;
    write_pointer pointer;
    detail::key_registers keys;    ///< Internal.
    detail::frame_progress serial; ///< Internal.
};

} // namespace tm16xx
