#pragma once

/// @file
/// Defines the register maps of `peripheral` and `gpio_port`. docs/registers.md has the details.

#include <cstdint>

/// Contains the offsets of the registers of `peripheral`.
///
/// The registers are little-endian. They are 32 bits wide, except for RAM and KEYS, which are byte
/// arrays. A transaction here means the serial bytes between STB falling and rising, or between a
/// start and a stop condition.
namespace tm16xx::registers {

/// The read-only register ID, which always contains `id_value`.
inline constexpr unsigned id = 0x00;
/// The read/write register CLOCK_NS, which holds the period of the serial clock in nanoseconds.
inline constexpr unsigned clock_ns = 0x04;
/// The register IRQ_STATUS. Bit 0 is set when the chip's key data changes. Write 1 to clear it.
inline constexpr unsigned irq_status = 0x08;
/// The read/write register IRQ_ENABLE. Bit 0 enables the interrupt output.
inline constexpr unsigned irq_enable = 0x0C;
/// The read/write register SELECT. Write 1 to begin a transaction, and 0 to end it.
inline constexpr unsigned select = 0x10;
/// The register DATA. During a transaction, a write sends one byte and a read receives one byte.
inline constexpr unsigned data = 0x14;
/// The write-only register COMMAND, which sends one command byte as a complete transaction.
inline constexpr unsigned command = 0x18;
/// The 16-byte array RAM, through which you write and read the chip's display RAM.
inline constexpr unsigned ram = 0x20;
/// The read-only, 8-byte array KEYS. Reading it fetches the key data from the chip.
inline constexpr unsigned keys = 0x30;
/// The size of the register block, in bytes.
inline constexpr unsigned block_size = 0x40;

/// The mask of the bit in SELECT that is set if a two-wire chip did not acknowledge the last byte.
inline constexpr std::uint32_t not_acknowledged = 2;

/// The contents of the ID register, which spell "TM16" in ASCII.
inline constexpr std::uint32_t id_value = 0x544D3136;

} // namespace tm16xx::registers

/// Contains the register offsets and the pin masks of `gpio_port`. Each register is 32 bits wide,
/// and has one bit for each pin.
namespace tm16xx::registers::gpio {

/// The read/write register OUTPUT, which holds the level that each output pin drives.
inline constexpr unsigned output = 0x00;
/// The read/write register DIRECTION. A 1 makes the pin an output. All pins start as inputs.
inline constexpr unsigned direction = 0x04;
/// The read-only register INPUT, which returns the logic level on each pin.
inline constexpr unsigned input = 0x08;
/// The read/write register PULL_UP. A 1 enables the pull-up while the pin is an input.
inline constexpr unsigned pull_up = 0x0C;
/// The size of the register block, in bytes.
inline constexpr unsigned block_size = 0x10;

/// The mask of the CLK pin, which all devices share.
inline constexpr std::uint32_t clk_pin = 1U << 0U;
/// The mask of the DIO pin, which all devices share.
inline constexpr std::uint32_t dio_pin = 1U << 1U;
/// Returns the mask of a device's STB pin. `device` is the index of the device in the list that was
/// passed to the constructor of gpio_port.
constexpr std::uint32_t stb_pin(unsigned device = 0) {
    return 4U << device;
}

} // namespace tm16xx::registers::gpio
