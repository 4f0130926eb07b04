#pragma once

#include <tm16xx/logic/chip_state.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace tm16xx::detail {

/// The first byte of a transaction in the TM1628's command set. The member functions extract the
/// fields that the datasheet's command tables define.
struct command {
    enum kind_type { mode, data, control, address };

    std::uint8_t byte;

    constexpr kind_type kind() const { return static_cast<kind_type>(byte >> 6U); }

    // A mode command has the bits 00xxxxmm, where mm selects the display mode.
    constexpr unsigned grids(const chip_descriptor& chip) const {
        return chip.grids_of_mode(byte & 0x03U);
    }

    // A data command has the bits 01xxtfrr, where t selects the test mode, f selects a fixed
    // address, and rr selects writing (00) or reading (10).
    constexpr bool forbidden() const { return kind() == data && (byte & 0x01U) != 0; }
    constexpr bool reads_keys() const { return kind() == data && (byte & 0x03U) == 0x02; }
    constexpr bool fixed_address() const { return (byte & 0x04U) != 0; }
    constexpr bool test_mode() const { return kind() == data && (byte & 0x08U) != 0; }

    // A display control command has the bits 10xxobbb, where o turns the display on and bbb selects
    // the brightness.
    constexpr bool display_on() const { return (byte & 0x08U) != 0; }
    constexpr unsigned duty_sixteenths() const {
        return std::array{1U, 2U, 4U, 10U, 11U, 12U, 13U, 14U}[byte & 0x07U];
    }

    /// Returns the bits that are set although the datasheet requires them to be zero. The bit
    /// patterns in this struct's comments show those bits as x.
    constexpr unsigned unused_bits() const { return byte & (kind() == mode ? 0x3CU : 0x30U); }

    // An address command has the bits 11xxaaaa, where aaaa is the RAM address.
    constexpr unsigned first_address() const { return byte & 0x0FU; }
};

constexpr std::uint8_t bits_reversed(unsigned byte) {
    byte = (byte & 0x0FU) << 4U | byte >> 4U;
    byte = (byte & 0x33U) << 2U | (byte >> 2U & 0x33U);
    return static_cast<std::uint8_t>((byte & 0x55U) << 1U | (byte >> 1U & 0x55U));
}

inline constexpr std::uint8_t write_command = 0x40;
inline constexpr std::uint8_t read_command = 0x42;
inline constexpr std::uint8_t address_command = 0xC0;

/// Returns true if a transaction has a form that the datasheet shows. `given` is its command, and
/// `bytes` is its length including the command. All unused bits must be 0, and only an address
/// command or a read command may have more bytes after it.
bool as_in_datasheet(command given, std::uint64_t bytes);

/// Executes a command whose eighth bit arrived at `time`.
void execute(command given, picoseconds time, const chip_descriptor& chip, display_control& control,
             write_pointer& pointer);

/// Returns the RAM address for the next data byte, and advances the pointer in auto-increment mode.
/// Returns nothing if the pointer is past the end of the RAM, because the pointer does not wrap.
inline std::optional<unsigned> take_address(write_pointer& pointer, const chip_descriptor& chip) {
    if (pointer.address >= chip.ram_bytes()) {
        return std::nullopt;
    }
    return pointer.fixed ? pointer.address : pointer.address++;
}

inline void store(ram_contents& ram, unsigned address, std::uint8_t value) {
    ram.bytes[address] = value;
    ram.written |= static_cast<std::uint16_t>(1U << address);
}

} // namespace tm16xx::detail
