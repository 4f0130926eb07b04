#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Creates an STM32 that is wired to the requested display chip. The MCU runs the firmware in
/// `request.input`, which may be an ELF, Intel HEX or raw binary file.
std::unique_ptr<host> make_stm32_host(const host_request& request);

} // namespace tm16sim
