#pragma once

// The data for the live page's table of the display RAM. For a TC8168, the table shows the latches
// instead. Both functions return a list with one entry for each row of the table, and
// page/live.d.ts declares the types of the entries.

#include "harness/boards/chip_type.hpp"

#include <nlohmann/json_fwd.hpp>
#include <tm16xx/device.hpp>

#include <vector>

namespace tm16sim {

/// Returns the fixed part of each row: the pin of each bit, and the LED that the bit lights.
nlohmann::json ram_rows_json(tm16xx::device& device);

/// Returns the current value of each row. `modules` has the state of each display module on the
/// bus.
nlohmann::json ram_contents_json(const chip_type& chip, const std::vector<device_state>& modules);

} // namespace tm16sim
