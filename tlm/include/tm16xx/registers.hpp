#pragma once

#include <cstdint>

/// Offsets of the registers of `peripheral`. They are little-endian and 32 bits wide, but for RAM
/// and KEYS.
namespace tm16xx::registers {

inline constexpr unsigned id = 0x00;         ///< R: id_value.
inline constexpr unsigned clock_ns = 0x04;   ///< RW: the serial clock period.
inline constexpr unsigned irq_status = 0x08; ///< R, write 1 to clear. Bit 0: the key latch changed.
inline constexpr unsigned irq_enable = 0x0C; ///< RW
inline constexpr unsigned select = 0x10;     ///< RW: 1 opens a frame, 0 closes it.
inline constexpr unsigned data = 0x14;       ///< RW, inside a frame: one byte out or in.
inline constexpr unsigned command = 0x18;    ///< W: sends a frame of one byte.
inline constexpr unsigned ram = 0x20;        ///< RW: 16 bytes of display RAM.
inline constexpr unsigned keys = 0x30;       ///< R: 8 bytes; reads the chip's key bytes.
inline constexpr unsigned block_size = 0x40;

/// This bit of SELECT reads 1 if a two-wire chip did not acknowledge the last byte.
inline constexpr std::uint32_t not_acknowledged = 2;

inline constexpr std::uint32_t id_value = 0x544D3136;

} // namespace tm16xx::registers

/// Offsets of the 32-bit registers of `gpio_port`, and the pins in each.
namespace tm16xx::registers::gpio {

inline constexpr unsigned output = 0x00;    ///< RW: the level of each pin that is an output.
inline constexpr unsigned direction = 0x04; ///< RW: 1 is an output. All pins start as inputs.
inline constexpr unsigned input = 0x08;     ///< R: the levels on the wires.
inline constexpr unsigned pull_up = 0x0C;   ///< RW: 1 pulls an input up.
inline constexpr unsigned block_size = 0x10;

inline constexpr std::uint32_t clk_pin = 1U << 0U;
inline constexpr std::uint32_t dio_pin = 1U << 1U;
constexpr std::uint32_t stb_pin(unsigned device = 0) {
    return 4U << device;
}

} // namespace tm16xx::registers::gpio
