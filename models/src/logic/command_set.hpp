#pragma once

// This file decodes the bytes of a transaction for each command set. It does not depend on whether
// the bytes arrived over two wires or three.

#include "logic/commands.hpp"

namespace tm16xx::detail {

/// One complete byte of a transaction.
struct serial_byte {
    enum role_type : std::uint8_t {
        command,
        data,
        reply,
        ignored, ///< The chip neither acknowledges nor uses this byte.
    };

    std::uint8_t value = 0;
    role_type role = command;
    std::uint8_t first = 0; ///< The first byte of its transaction.
};

/// The first byte of a transaction for the TM1650 and its relatives. This byte has the form of an
/// I2C address followed by the read/write bit.
struct bus_address {
    static constexpr std::uint8_t control = 0x48;
    static constexpr std::uint8_t read = 0x4F;

    std::uint8_t byte;

    constexpr bool is_control() const { return (byte & 0xF9U) == control; }
    constexpr bool reads_keys(const chip_descriptor& chip) const {
        return chip.keys.bytes() > 0 &&
               (chip.commands == command_set::fd650 ? byte : byte | 0x06U) == read;
    }

    /// Returns the first byte of a write to `grid`. The TM1650's datasheet calls the grids DIG1 to
    /// DIG4. DIG1 is always at 0x68, even on a relative whose grids start at DIG0.
    static constexpr std::uint8_t of_grid(unsigned grid, const chip_descriptor& chip) {
        return static_cast<std::uint8_t>(0x66 + 2 * (grid + chip.first_grid_number));
    }
    constexpr std::optional<unsigned> grid(const chip_descriptor& chip) const {
        const unsigned offset = unsigned{byte} - of_grid(0, chip);
        return offset % 2 == 0 && offset / 2 < chip.grids ? std::optional{offset / 2}
                                                          : std::nullopt;
    }
};

/// Returns true if a transaction that begins with the byte `first` is a key read.
inline bool reads_keys(std::uint8_t first, const chip_descriptor& chip) {
    if (chip.commands != command_set::tm1628) {
        return bus_address{first}.reads_keys(chip);
    }
    // A two-wire chip without an ACK (the TM1640) cannot be read, because its data pin is only an
    // input.
    return command{first}.reads_keys() && (!chip.link.two_wire || chip.link.acknowledges);
}

/// Returns true if the chip accepts the byte at position `index` of a transaction that begins with
/// `first`. The first byte has position 0.
bool accepts(std::uint8_t first, std::uint64_t index, const chip_descriptor& chip);

/// The actions that the caller of decode() must carry out. This struct uses flags instead of
/// std::optional, because GCC copies an optional through memory, which is too slow for code that
/// runs for every byte.
struct byte_effect {
    unsigned address = 0;
    bool stores = false;       ///< The byte has to be stored at `address`.
    bool reads_keys = false;   ///< The latched keys have to be copied into the reply.
    bool sets_control = false; ///< The display's settings may have changed.

    static byte_effect of_data(write_pointer& pointer, const chip_descriptor& chip) {
        const std::optional<unsigned> taken = take_address(pointer, chip);
        return {taken.value_or(0), taken.has_value()};
    }
};

/// Implements decode() for the TM1650 and its relatives.
byte_effect decode_addressed(serial_byte byte, picoseconds time, const chip_descriptor& chip,
                             display_control& control, write_pointer& pointer);

/// Decodes a byte whose eighth bit arrived at `time`, and updates `control` and `pointer`.
inline byte_effect decode(serial_byte byte, picoseconds time, const chip_descriptor& chip,
                          display_control& control, write_pointer& pointer) {
    if (byte.role == serial_byte::reply || byte.role == serial_byte::ignored) {
        return {};
    }
    if (chip.commands != command_set::tm1628) {
        return decode_addressed(byte, time, chip, control, pointer);
    }
    if (byte.role == serial_byte::data) {
        return byte_effect::of_data(pointer, chip);
    }
    const command given{byte.value};
    execute(given, time, chip, control, pointer);
    return {0, false, reads_keys(byte.value, chip),
            given.kind() == command::mode || given.kind() == command::control};
}

/// Applies the display control byte of a TM1650 or a relative, which is the byte after 0x48.
void set_control(std::uint8_t value, picoseconds time, command_set commands,
                 display_control& control);

/// Ends standby. Returns false if the chip was awake.
bool wake(picoseconds time, display_control& control);

} // namespace tm16xx::detail
