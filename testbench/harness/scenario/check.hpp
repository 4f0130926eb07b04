#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/scenario/surroundings.hpp"

namespace tm16sim {

/// The kind of host that drives the chip's serial pins. A `client` is a program that talks to
/// `tm16sim pipe`, and a `guest` is an operating system that runs in QEMU.
enum class driver { scenario, firmware, capture, client, guest };

/// Checks before the run that every step can be used with this host, chip and board, and that the
/// scenario is within the limits on time and steps. Throws a user_error that names the line.
void check_scenario(const scenario& script, driver source, const chip_type& chip,
                    const tm16xx::board& board);

/// Reserves the MCU pins and the UART that the steps use. `around` is null if the run has no MCU.
/// Throws a user_error that names the line if a step needs something that is not available.
void reserve_surroundings(const scenario& script, surroundings* around);

/// Throws a user_error for the first step that checks the chip's RAM or registers. Call this
/// function if the device does not expose its RAM and registers.
void refuse_register_steps(const scenario& script);

} // namespace tm16sim
