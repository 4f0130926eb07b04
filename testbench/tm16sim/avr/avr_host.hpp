#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// An AVR wired to the requested chip, running the ELF or Intel HEX file `request.input`.
std::unique_ptr<host> make_avr_host(const host_request& request);

} // namespace tm16sim
