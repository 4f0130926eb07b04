#pragma once

#include <cstdint>

/// Offsets of the registers of `tc8168_peripheral`. They are little-endian and 32 bits wide.
///
/// To show a digit, write `common_bit(n) | segments` to SHIFT, once for each chip and the last chip
/// of the chain first, and then write to LATCH.
namespace tm16xx::registers::tc8168 {

inline constexpr unsigned id = 0x00;       ///< R: id_value.
inline constexpr unsigned clock_ns = 0x04; ///< RW: the serial clock period; 2000 at reset, never 0.
inline constexpr unsigned shift = 0x08;    ///< W: clocks in LENGTH bits; bit n ends in stage n.
inline constexpr unsigned latch = 0x0C;    ///< W: any value pulses EN high and leaves it low.
inline constexpr unsigned enable = 0x10;   ///< RW: bit 0 is the level of EN; 0 at reset.
inline constexpr unsigned length = 0x14;   ///< RW: the bits a SHIFT sends, 1 to 32; 18 at reset.
inline constexpr unsigned keys = 0x18;     ///< R: bit 0 is set while a key pulls K1 low, and so on.
inline constexpr unsigned chain = 0x1C;    ///< R: the number of chips.
inline constexpr unsigned block_size = 0x20;

inline constexpr std::uint32_t id_value = 0x54433831;

/// The bit of a SHIFT word that turns Cn on. D0 to D9 are bits 0 to 9.
constexpr std::uint32_t common_bit(unsigned n) {
    return 0x400U << n;
}

} // namespace tm16xx::registers::tc8168
