#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// The SoC with the requested chip on its bus, running the ELF file `request.input`.
std::unique_ptr<host> make_rv32_host(const host_request& request);

} // namespace tm16sim
