#pragma once

#include "tm16sim/i2c/bus.hpp"

#include <functional>
#include <string_view>

namespace tm16sim::i2c {

/// Puts the parts that --i2c lists on a bus, such as "ds3231=2026-01-30T14:06:00,24c32@0x57".
/// `seconds` gives the simulated time. Throws user_error for a list that is wrong.
void attach_parts(bus& wires, std::string_view list, const std::function<double()>& seconds);

} // namespace tm16sim::i2c
