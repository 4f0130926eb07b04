#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Creates the host for `tm16sim script`. This host has no CPU: the steps of the scenario drive the
/// chip directly.
std::unique_ptr<host> make_script_host(const host_request& request);

} // namespace tm16sim
