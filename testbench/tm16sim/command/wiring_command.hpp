#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// `tm16sim wiring`: plays the input into the chip, and prints the board file. Throws user_error.
exit_status find_wiring(const options& chosen);

} // namespace tm16sim
