#pragma once

#include "harness/boards/boards.hpp"
#include "harness/boards/device_tree_blob.hpp"

#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Returns the chip names in a node's `compatible` property, with the most specific chip first. The
/// list is empty if the node does not use the tm16xx binding.
std::vector<std::string> chips_of(const device_tree_blob::node& node);

/// Fills in the chip and the board of `result` from a node that uses the tm16xx binding. If `chip`
/// is given, it replaces the chip that the node names. Throws user_error.
void read_display_node(const device_tree_blob::node& display,
                       const std::optional<std::string>& chip, board_choice& result);

} // namespace tm16sim
