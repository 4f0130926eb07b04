#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// `tm16sim wiring`: plays the input into the chip, and prints the board file. For firmware it
/// needs `firmware_host`, and without one it hands `argv` over to the program that has the CPU.
/// Throws user_error.
exit_status find_wiring(options chosen, char* argv[], const host_factory& firmware_host);

} // namespace tm16sim
