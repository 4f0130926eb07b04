#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/scenario/surroundings.hpp"

namespace tm16sim {

/// What drives the chip's serial pins. A `client` is a program behind a pipe, and a `guest` runs in
/// QEMU.
enum class driver { scenario, firmware, capture, client, guest };

/// Refuses a step that makes no sense for this driver, chip or board, and a scenario that is past
/// the limits on time and steps. Throws user_error, with the line.
void check_scenario(const scenario& script, driver source, const chip_type& chip,
                    const tm16xx::board& board);

/// Reserves what the steps need of an MCU, or refuses them if there is none. Throws likewise.
void reserve_surroundings(const scenario& script, surroundings* around);

/// For a device that does not show its RAM and registers. Throws likewise.
void refuse_register_steps(const scenario& script);

} // namespace tm16sim
