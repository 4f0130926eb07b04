#pragma once

// The command set, with no simulation.

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace tm16xx {

/// What a frame of this one byte means: "display on, 14/16".
std::string meaning_of(std::uint8_t command, const chip_descriptor& chip);

/// The chip at time zero, had it been sent these frames after power-on: a state to restore().
chip_state state_after(const std::vector<std::vector<std::uint8_t>>& frames,
                       const chip_descriptor& chip, const config& settings = {});

} // namespace tm16xx
