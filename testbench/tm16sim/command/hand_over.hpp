#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Replaces this process with the executable that simulates the firmware's CPU, such as
/// tm16sim-avr, and passes the same arguments. That executable must be in the same directory as
/// tm16sim. The CPUs are separate programs because their libraries have incompatible GPL licences.
/// Throws user_error if the input is not firmware, or if the executable was not built.
[[noreturn]] void hand_over_to_cpu(const host_request& request, char* argv[]);

} // namespace tm16sim
