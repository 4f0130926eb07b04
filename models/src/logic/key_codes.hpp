#pragma once

// This file converts between a set of pressed keys and the bytes that a key read returns.

#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// Returns the bytes that a key read sends when the key latch holds `keys`. The first byte is in
/// the lowest 8 bits of the result. If no key is latched, a TM1650 sends `last_code`.
std::uint64_t key_bytes(key_set keys, const key_layout& layout,
                        std::uint8_t last_code = key_registers{}.last_code);

inline std::uint64_t latched_bytes(const key_registers& keys, const key_layout& layout) {
    return key_bytes(keys.latched, layout, keys.last_code);
}
inline std::uint64_t reply_bytes(const key_registers& keys, const key_layout& layout) {
    return key_bytes(keys.reply, layout, keys.reply_code);
}

/// Returns the keys that the bytes of a key read report as pressed. The caller passes 0 for any
/// byte that the host did not read.
key_set keys_in(std::uint64_t bytes, const key_layout& layout);

/// Returns the key to latch next, for a chip that holds only one key at a time. `latched` is the
/// key that the chip holds now, and `down` has the keys that the scan found pressed.
key_set key_to_latch(key_set latched, key_set down, const key_layout& layout);

/// The bit in a TM1650's key code that is set while the key is pressed.
inline constexpr std::uint8_t key_is_down = 0x40;

/// Returns true if this change of the pressed keys wakes a chip from standby. Only a new press on
/// one of the first four K lines (KI1 to KI4 on a TM1650) wakes the chip.
constexpr bool wakes_chip(key_set before, key_set after) {
    return (after & ~before & (key_bit(4, 0) - 1)) != 0;
}

} // namespace tm16xx::detail
