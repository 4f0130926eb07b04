#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// An STM32 wired to the requested chip, running the ELF, Intel HEX or raw file `request.input`.
std::unique_ptr<host> make_stm32_host(const host_request& request);

} // namespace tm16sim
