#pragma once

#include "harness/boards/boards.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Returns true if the file has the extension of a device tree, or if it starts with the magic
/// number of a compiled device tree (a blob).
bool is_device_tree(const std::string& path);

/// Reads a board from a device tree that describes a display with the Linux tm16xx binding. A
/// source file is compiled first. If `chip` is given, it replaces the chip that the tree names.
/// Throws user_error.
board_choice read_device_tree(const std::string& path, const std::optional<std::string>& chip);

/// Works like read_device_tree() on a blob in memory. `file` provides the board's name and appears
/// in error messages.
board_choice parse_device_tree(std::string_view blob, const std::string& file,
                               const std::optional<std::string>& chip = std::nullopt);

} // namespace tm16sim
