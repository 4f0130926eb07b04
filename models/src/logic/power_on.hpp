#pragma once

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

namespace tm16xx::detail {

/// Returns `settings` with defaults filled in for the board and the oscillator frequency. Throws
/// std::invalid_argument if the descriptor, the board or a setting is invalid.
config completed(config settings, const chip_descriptor& chip);

/// Returns true if the chip or its board has a pull-up on DIO.
inline bool has_pull_up(const chip_descriptor& chip, const config& settings) {
    return chip.dio_pull_up || !settings.board || settings.board->dio_pull_up;
}

/// Returns the state of the chip after its power-on reset, as a checkpoint taken at time zero.
chip_state power_on_state(const chip_descriptor& chip, const config& settings);

/// Returns `state` with all its times shifted, as if it had been saved at `time`. Throws
/// std::invalid_argument if the state is not valid for this chip.
chip_state moved_to(picoseconds time, chip_state state, const chip_descriptor& chip);

} // namespace tm16xx::detail
