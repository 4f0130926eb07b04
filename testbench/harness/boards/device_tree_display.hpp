#pragma once

#include "harness/boards/boards.hpp"
#include "harness/boards/device_tree_blob.hpp"

#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Returns the chips that a node of the tm16xx binding is compatible with, the most exact first.
/// For any other node the list is empty.
std::vector<std::string> chips_of(const device_tree_blob::node& node);

/// Fills in the chip and the board from such a node. Throws user_error.
void read_display_node(const device_tree_blob::node& display,
                       const std::optional<std::string>& chip, board_choice& result);

} // namespace tm16sim
