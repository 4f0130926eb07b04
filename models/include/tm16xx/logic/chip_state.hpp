#pragma once

/// @file
/// Declares `chip_state`, the snapshot of a chip that save() returns and restore() takes.

#include <tm16xx/board/chips.hpp>

#include <array>
#include <cstdint>
#include <cstring>

namespace tm16xx {
namespace detail {

/// A set of keys as a bit mask. key_bit() returns the bit for a key, and describes the layout.
using key_set = std::uint64_t;

/// The progress of the serial interface through the current transaction.
struct frame_progress {
    bool open = false;      ///< True while a transaction is in progress.
    bool reading = false;   ///< True if the transaction began with the command to read the keys.
    std::uint8_t shift = 0; ///< The shift register that collects the bits of a byte.
    /// The number of bits in `shift`. On a chip that sends an ACK, it stays at 8 from the last bit
    /// of a byte until the ACK clock.
    std::uint8_t bits = 0;
    std::uint64_t bytes = 0;  ///< The number of complete bytes in this transaction.
    std::uint8_t command = 0; ///< The first byte of the transaction.
};

/// The registers of the key scan.
struct key_registers {
    key_set sampled = 0; ///< The keys that were pressed when the scan last sampled them.
    key_set latched = 0; ///< The key latch, which is updated at the end of each key scan.
    key_set reply = 0;   ///< A copy of the key latch, taken at the last read command.

    // Only the TM1650 and its relatives use the following members.
    key_set sampled_before = 0;     ///< The keys that the previous scan sampled.
    std::uint8_t last_code = 0x2E;  ///< The code of the last latched key, without its pressed bit.
    std::uint8_t reply_code = 0x2E; ///< A copy of `last_code`, taken at the last read command.
    bool unread = false;            ///< True if a key was latched after the last read command.
};

} // namespace detail

/// The contents of the display RAM, which has one bit for each LED.
struct ram_contents {
    /// The bytes of the RAM, indexed by address. A chip with a smaller RAM uses only the first
    /// part.
    std::array<std::uint8_t, 2 * chip_descriptor::max_grids> bytes{};
    /// A mask in which bit n is set if address n has been written since power-on.
    std::uint16_t written = 0;

    /// Returns the segment bits that are stored for a grid. Grids are numbered from 0, and bit 0 of
    /// the result is SEG1.
    constexpr std::uint16_t word(unsigned grid, const chip_descriptor& chip) const {
        return chip.bytes_per_grid == 1 ? bytes[grid] : word(grid);
    }
    /// Returns the segment bits for a grid, assuming that the chip has two bytes for each grid.
    /// Every three-wire chip does.
    constexpr std::uint16_t word(unsigned grid) const {
        return static_cast<std::uint16_t>(bytes[2 * grid] | bytes[2 * grid + 1] << 8U);
    }
};

/// The registers that the mode command and the display control command set.
///
/// The chip lights one grid (digit) after the other, which is called the scan. The time that it
/// spends on one grid is called a slot.
struct display_control {
    unsigned grids = 7;      ///< The number of grids that the chip scans.
    bool display_on = false; ///< True if the display is on.
    /// The brightness, as the number of sixteenths of its slot during which a grid conducts.
    unsigned duty_sixteenths = 1;
    /// The simulation time at which the scan started with its first grid.
    picoseconds scan_start{};
    /// The simulation time at which the key scan started, or `never` while it is stopped.
    picoseconds key_scan_start{};

    /// True if a TM1650 or FD650 is in seven-segment mode. In that mode, the decimal point (DP) pin
    /// signals a key press to the host, and ignores the display RAM.
    bool seven_segments = false;
    /// True if a TM1650 or FD650 is in standby. `display_on` is false during standby.
    bool standby = false;
    /// The value that `display_on` takes when a TM1650 or FD650 wakes from standby.
    bool on_after_standby = false;
};

/// Returns true if both RAMs hold the same bytes, and the same addresses have been written.
inline bool operator==(const ram_contents& a, const ram_contents& b) {
    // Compilers inline memcmp(), but they do not inline the comparison of two std::arrays.
    return std::memcmp(a.bytes.data(), b.bytes.data(), sizeof a.bytes) == 0 &&
           a.written == b.written;
}

/// Returns true if all members are equal.
inline bool operator==(const display_control& a, const display_control& b) {
    return a.grids == b.grids && a.display_on == b.display_on &&
           a.duty_sixteenths == b.duty_sixteenths && a.scan_start == b.scan_start &&
           a.key_scan_start == b.key_scan_start && a.seven_segments == b.seven_segments &&
           a.standby == b.standby && a.on_after_standby == b.on_after_standby;
}

/// The registers that the data command and the address command set.
struct write_pointer {
    unsigned address = 0; ///< The RAM address to which the next data byte will be written.
    bool fixed = false;   ///< True if the address is not incremented after each data byte.
};

/// A complete snapshot of a chip.
///
/// The struct is trivially copyable. You can restore it at a different simulation time, or in
/// another simulation. The display scan then continues from the phase at which it was saved.
struct chip_state {
    picoseconds time{};      ///< The simulation time at which the snapshot was taken.
    ram_contents ram;        ///< The display RAM.
    display_control control; ///< The display mode, the brightness and the on/off state.
    write_pointer pointer;   ///< The RAM address and the addressing mode.
    /// Internal. The registers of the key scan.
    detail::key_registers keys;
    /// Internal. The progress of the current transaction.
    detail::frame_progress serial;
};

} // namespace tm16xx
