#pragma once

/// @file
/// Defines the register map of `tc8168_peripheral`. docs/tc8168.md has the details.

#include <cstdint>

/// Contains the offsets of the registers of `tc8168_peripheral`, which are little-endian and 32
/// bits wide.
///
/// To light the digit on the common pin Cn, write `common_bit(n) | segments` to SHIFT, and then
/// write to LATCH. If several chips are chained, write to SHIFT once for each chip before you write
/// to LATCH. Begin with the data for the last chip in the chain.
namespace tm16xx::registers::tc8168 {

/// The read-only register ID, which always contains `id_value`.
inline constexpr unsigned id = 0x00;
/// The read/write register CLOCK_NS, which holds the period of the shift clock in nanoseconds. Its
/// reset value is 2000, and 0 is not allowed.
inline constexpr unsigned clock_ns = 0x04;
/// The write-only register SHIFT. A write shifts the lowest LENGTH bits of the value into the
/// chain, so that bit n ends up in stage n of the shift register.
inline constexpr unsigned shift = 0x08;
/// The write-only register LATCH. Writing any value pulses the EN pin high and then low, which
/// copies the shift register to the outputs.
inline constexpr unsigned latch = 0x0C;
/// The read/write register ENABLE. Bit 0 is the level of the EN pin, and its reset value is 0.
inline constexpr unsigned enable = 0x10;
/// The read/write register LENGTH, which holds the number of bits that a write to SHIFT sends. The
/// range is 1 to 32, and the reset value is 18.
inline constexpr unsigned length = 0x14;
/// The read-only register KEYS. A bit is set while a pressed key pulls the corresponding K line
/// low. Bit 0 is K1.
inline constexpr unsigned keys = 0x18;
/// The read-only register CHAIN, which contains the number of chips in the chain.
inline constexpr unsigned chain = 0x1C;
/// The size of the register block, in bytes.
inline constexpr unsigned block_size = 0x20;

/// The contents of the ID register, which spell "TC81" in ASCII.
inline constexpr std::uint32_t id_value = 0x54433831;

/// Returns the mask of the bit in SHIFT that turns on the common pin Cn. The segment pins, D0 to
/// D9, use bits 0 to 9.
constexpr std::uint32_t common_bit(unsigned n) {
    return 0x400U << n;
}

} // namespace tm16xx::registers::tc8168
