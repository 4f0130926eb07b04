#pragma once

// The live page's table of the display RAM, or of the latches of a chain of shift registers. Both
// lists have one entry for each row of the table. page/live.d.ts describes them.

#include "harness/boards/chip_type.hpp"

#include <nlohmann/json_fwd.hpp>
#include <tm16xx/device.hpp>

#include <vector>

namespace tm16sim {

/// Returns what does not change: the pin of each bit, and the part of the board that it lights.
nlohmann::json ram_rows_json(tm16xx::device& device);

/// Returns the contents of the rows, given the state of each module.
nlohmann::json ram_contents_json(const chip_type& chip, const std::vector<device_state>& modules);

} // namespace tm16sim
