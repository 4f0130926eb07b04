#pragma once

#include "tm16sim/i2c/bus.hpp"

#include <functional>
#include <string_view>

namespace tm16sim::i2c {

/// Attaches the devices in `list` to the bus. `list` is the value of --i2c, such as
/// "ds3231=2026-01-30T14:06:00,24c32@0x57". `seconds` returns the simulated time. Throws user_error
/// if the list is invalid.
void attach_parts(bus& wires, std::string_view list, const std::function<double()>& seconds);

} // namespace tm16sim::i2c
