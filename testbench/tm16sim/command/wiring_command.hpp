#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// Implements `tm16sim wiring`: plays the input into the chip, and prints a board file that fits
/// the traffic. If the input is firmware and `firmware_host` is empty, it passes `argv` to the
/// executable that has the right CPU. Throws user_error.
exit_status find_wiring(options chosen, char* argv[], const host_factory& firmware_host);

} // namespace tm16sim
