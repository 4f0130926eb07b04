#pragma once

// How each kind of chip turns the keys that are down into the bytes of a key read.

#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// Returns the bytes that a read gives while `keys` are latched, with the first in the lowest bits.
/// A TM1650 that has no key latched sends `last_code`.
std::uint64_t key_bytes(key_set keys, const key_layout& layout,
                        std::uint8_t last_code = key_registers{}.last_code);

inline std::uint64_t latched_bytes(const key_registers& keys, const key_layout& layout) {
    return key_bytes(keys.latched, layout, keys.last_code);
}
inline std::uint64_t reply_bytes(const key_registers& keys, const key_layout& layout) {
    return key_bytes(keys.reply, layout, keys.reply_code);
}

/// Returns the keys that these bytes of a read tell of. Bytes that were not read are 0 in `bytes`.
key_set keys_in(std::uint64_t bytes, const key_layout& layout);

/// Returns what a chip that holds one key at a time latches, if it had `latched` and finds `down`.
key_set key_to_latch(key_set latched, key_set down, const key_layout& layout);

/// The bit of a TM1650's key code that tells that the key is still down.
inline constexpr std::uint8_t key_is_down = 0x40;

/// Whether this change of the contacts wakes a chip from standby. Only KI1 to KI4 do.
constexpr bool wakes_chip(key_set before, key_set after) {
    return (after & ~before & (key_bit(4, 0) - 1)) != 0;
}

} // namespace tm16xx::detail
