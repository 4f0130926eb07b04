#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// `tm16sim wiring`: plays the input into the chip, and prints the board file. Throws user_error.
exit_status find_wiring(const options& chosen);
inline exit_status find_wiring(const options& chosen, char* /*argv*/[],
                               const host_factory& /*firmware_host*/) {
    return find_wiring(chosen);
}

} // namespace tm16sim
