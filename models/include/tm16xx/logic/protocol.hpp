#pragma once

/// @file
/// Declares functions that answer questions about a chip's commands, display scan and keys. They
/// are plain calculations, and need no running simulation.
///
/// A transaction is the bytes that are sent between STB falling and rising, or between a start
/// condition and a stop condition.

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tm16xx {

/// Returns a description of a transaction that consists only of the byte `command`. For example,
/// the result for 0x8F on a TM1628 is "display on, 14/16".
std::string meaning_of(std::uint8_t command, const chip_descriptor& chip);

/// Returns the command byte that starts a key read, such as 0x42 for a TM1628.
std::uint8_t read_command_of(const chip_descriptor& chip);

/// Returns true if the chip accepts a transaction whose first byte is `command`. On an I2C bus, the
/// first byte holds the address, so the result says whether the chip responds to that address.
bool accepts_command(std::uint8_t command, const chip_descriptor& chip);

/// Returns true if a transaction with the bytes `written` turns the display on, and false if it
/// turns the display off. The result is empty if the bytes are not a display control command.
std::optional<bool> turns_display_on(const std::vector<std::uint8_t>& written,
                                     const chip_descriptor& chip);

/// Returns a phrase for use in messages that names the chip's command to turn the display on. An
/// example is "display-on (0x88 to 0x8F)".
std::string display_on_command_of(const chip_descriptor& chip);

/// The state of a chip's SEG and GRID outputs during one step of the display scan.
///
/// The chip lights one grid (digit) after the other, and the time that it spends on one grid is
/// called a slot. Most chips add a key slot, in which they scan the keys. A step is one sixteenth
/// of a slot.
struct scan_outputs {
    static constexpr unsigned per_slot = 16; ///< The number of steps in a slot.

    /// The index of the grid to which the slot belongs. It is empty during the key slot.
    std::optional<unsigned> grid;
    /// A mask of the SEG pins that would be on in this step if every bit in the display RAM were
    /// set. Bit 0 is SEG1.
    std::uint16_t segments = 0;
    /// A mask of the GRID pins that are on. Bit 0 is the first grid.
    std::uint16_t grids = 0;
};

/// Returns the chip's outputs for each step, from the start of the scan until the pattern repeats.
/// The result assumes that the key scan is running.
std::vector<scan_outputs> scan_schedule(const chip_descriptor& chip, display_control control);

/// Returns a mask of the segments that the chip outputs for a grid. Normally, this is the grid's
/// word in the display RAM. The exception is a TM1650 or FD650 in seven-segment mode, which uses
/// the decimal point's pin to tell the host about key presses.
std::uint16_t segments_shown(const chip_state& state, unsigned grid, const chip_descriptor& chip);

/// Returns true if the key was pressed when the key scan last sampled it.
bool is_sampled(const board::key& key, const chip_state& state);
/// Returns true if the key is set in the chip's key latch, so that a key read would report it.
bool is_latched(const board::key& key, const chip_state& state);

/// Applies the given transactions to a freshly powered chip, and returns the resulting state. The
/// transactions take no time, so the state's time is zero. Each element of `frames` holds the bytes
/// of one transaction.
///
/// Pass the result to restore() to start a simulation with a chip that is already initialised.
chip_state state_after(const std::vector<std::vector<std::uint8_t>>& frames,
                       const chip_descriptor& chip, const config& settings = {});

} // namespace tm16xx
