#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Replaces this process with the executable beside it that has the CPU for the firmware, with the
/// same arguments. The CPU libraries are under the GPL, so each stays in a program of its own.
/// Throws user_error if the file is no firmware, or that program was not built.
[[noreturn]] void hand_over_to_cpu(const host_request& request, char* argv[]);

} // namespace tm16sim
