#pragma once

// This file assembles bits into bytes. The chip and the checks both use it, so that they always
// agree on where a byte begins.

#include "logic/command_set.hpp"

namespace tm16xx::detail {

/// frame_progress::bits has this value from the eighth bit of a byte until the ninth clock pulse,
/// which carries the ACK.
inline constexpr std::uint8_t ack_bit = 8;

/// Adds a complete byte to an open transaction, and returns that byte with its role.
inline serial_byte take_byte(frame_progress& frame, std::uint8_t value,
                             const chip_descriptor& chip) {
    const std::uint64_t index = frame.bytes++;
    if (index == 0) {
        frame.command = value;
        frame.reading = reads_keys(value, chip);
    } else if (frame.reading) {
        return {value, serial_byte::reply, frame.command};
    }
    if (chip.commands != command_set::tm1628 && !accepts(frame.command, index, chip)) {
        return {value, serial_byte::ignored, frame.command};
    }
    return {value, index == 0 ? serial_byte::command : serial_byte::data, frame.command};
}

/// Handles a rising CLK edge in an open transaction. Returns a byte if this bit completes one.
inline std::optional<serial_byte> take_bit(frame_progress& frame, bool bit,
                                           const chip_descriptor& chip) {
    if (frame.bits == ack_bit) {
        frame.bits = 0;
        return std::nullopt;
    }
    const unsigned shift = frame.shift;
    frame.shift = static_cast<std::uint8_t>(chip.link.msb_first ? shift << 1U | (bit ? 1U : 0U)
                                                                : shift >> 1U | (bit ? 0x80U : 0U));
    if (++frame.bits < 8) {
        return std::nullopt;
    }
    frame.bits = chip.link.acknowledges ? ack_bit : 0;
    return take_byte(frame, frame.shift, chip);
}

/// Returns true if the chip acknowledges the byte that has just been clocked.
inline bool acknowledges(const frame_progress& frame, const chip_descriptor& chip) {
    return frame.reading && frame.bytes > 1 ? frame.bytes == 2 && chip.link.acknowledges_key_byte
                                            : accepts(frame.command, frame.bytes - 1, chip);
}

/// Returns true if the next bit of a two-wire transaction belongs to the key byte.
inline bool in_key_byte(const frame_progress& frame) {
    return frame.reading && frame.bytes == 1 && frame.bits != ack_bit;
}

} // namespace tm16xx::detail
