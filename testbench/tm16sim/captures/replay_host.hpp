#pragma once

#include "tm16sim/host/host.hpp"

#include <memory>

namespace tm16sim {

/// A host that plays the capture `request.input` (VCD, sigrok .sr or CSV) into the chip's pins.
std::unique_ptr<host> make_replay_host(const host_request& request);

} // namespace tm16sim
