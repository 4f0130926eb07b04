#pragma once

#include "tm16sim/host/host.hpp"

#include <memory>

namespace tm16sim {

/// Creates the host for `tm16sim replay`, which plays the capture `request.input` into the chip's
/// pins.
std::unique_ptr<host> make_replay_host(const host_request& request);

} // namespace tm16sim
