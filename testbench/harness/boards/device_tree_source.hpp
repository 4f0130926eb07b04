#pragma once

#include <string>
#include <vector>

namespace tm16sim {

/// Compiles a .dts or .dtso file with cpp and dtc, and returns the blob. It needs no kernel tree.
/// An included file that is not found counts as empty, and `notes` names it unless it is one of the
/// dt-bindings headers. Throws user_error.
std::string compile_device_tree(const std::string& path, std::vector<std::string>& notes);

} // namespace tm16sim
