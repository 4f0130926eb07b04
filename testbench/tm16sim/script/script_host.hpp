#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// A host with nothing but the device, which the scenario's steps drive.
std::unique_ptr<host> make_script_host(const host_request& request);

} // namespace tm16sim
