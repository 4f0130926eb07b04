#pragma once

// What a chip does with its commands, its scan and its keys, worked out with no simulation.

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tm16xx {

/// What a frame of this one byte means: "display on, 14/16".
std::string meaning_of(std::uint8_t command, const chip_descriptor& chip);

/// Returns the first byte of a key read.
std::uint8_t read_command_of(const chip_descriptor& chip);

/// Whether the chip takes a transaction that begins with this byte. On an I2C bus, that tells
/// whether it answers to the address in the byte.
bool accepts_command(std::uint8_t command, const chip_descriptor& chip);

/// Returns whether a transaction with these bytes turns the display on or off, or nothing if it is
/// no display control command.
std::optional<bool> turns_display_on(const std::vector<std::uint8_t>& written,
                                     const chip_descriptor& chip);

/// Returns words that tell a firmware author how to turn the display on, such as "display-on (0x88
/// to 0x8F)".
std::string display_on_command_of(const chip_descriptor& chip);

/// The outputs of a chip for a sixteenth of a slot.
struct scan_outputs {
    static constexpr unsigned per_slot = 16;

    std::optional<unsigned> grid; ///< Whose slot this is. It is empty in the key slot.
    std::uint16_t segments = 0;   ///< Those that are on if the RAM has all their bits set.
    std::uint16_t grids = 0;      ///< Those that conduct.
};

/// Returns the outputs from the start of the scan until they repeat, with the key scan running.
std::vector<scan_outputs> scan_schedule(const chip_descriptor& chip, display_control control);

/// Returns the segments that the chip puts out in the slot of a grid.
std::uint16_t segments_shown(const chip_state& state, unsigned grid, const chip_descriptor& chip);

/// Whether the key scan found the key closed when it last sampled it.
bool is_sampled(const board::key& key, const chip_state& state);
/// Whether a key read would now report the key.
bool is_latched(const board::key& key, const chip_state& state);

/// The chip at time zero, had it been sent these frames after power-on: a state to restore().
chip_state state_after(const std::vector<std::vector<std::uint8_t>>& frames,
                       const chip_descriptor& chip, const config& settings = {});

} // namespace tm16xx
