#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Creates a RISC-V SoC that runs the firmware file `request.input` and has the requested chip on
/// its bus.
std::unique_ptr<host> make_rv32_host(const host_request& request);

} // namespace tm16sim
