#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Creates an AVR that runs the firmware file `request.input` and is wired to the requested chip.
std::unique_ptr<host> make_avr_host(const host_request& request);

} // namespace tm16sim
