#pragma once

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

namespace tm16xx::detail {

/// `settings` with the board and the oscillator frequency filled in. Throws std::invalid_argument
/// if the descriptor or a setting cannot be used.
config completed(config settings, const chip_descriptor& chip);

/// Whether the chip or its board pulls DIO up.
inline bool has_pull_up(const chip_descriptor& chip, const config& settings) {
    return chip.dio_pull_up || !settings.board || settings.board->dio_pull_up;
}

/// The chip as the power-on reset leaves it, saved at time zero.
chip_state power_on_state(const chip_descriptor& chip, const config& settings);

/// `state` as if it had been saved at `time`. Throws std::invalid_argument if the chip cannot be
/// in that state.
chip_state moved_to(picoseconds time, chip_state state, const chip_descriptor& chip);

} // namespace tm16xx::detail
