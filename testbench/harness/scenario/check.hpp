#pragma once

#include "harness/scenario/scenario.hpp"

#include <tm16xx/board.hpp>

namespace tm16sim {

/// What drives the chip's serial pins.
enum class driver { scenario, firmware, capture };

/// Refuses a step that makes no sense for this driver, chip or board, and a scenario that is past
/// the limits on time and steps. `chip` is a valid name. Throws user_error, with the line.
void check_scenario(const scenario& script, driver source, std::string_view chip,
                    const tm16xx::board& board);

} // namespace tm16sim
