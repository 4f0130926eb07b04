#pragma once

#include "harness/boards/boards.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Whether the file is a device tree, by its extension or else by the magic number of a blob.
bool is_device_tree(const std::string& path);

/// Reads the board from a device tree that has a node of Linux's tm16xx binding. A source file is
/// compiled first. A `chip` takes the place of the tree's own. Throws user_error.
board_choice read_device_tree(const std::string& path, const std::optional<std::string>& chip);

/// The same for a blob in memory. `file` names the board and goes into messages.
board_choice parse_device_tree(std::string_view blob, const std::string& file,
                               const std::optional<std::string>& chip = std::nullopt);

} // namespace tm16sim
