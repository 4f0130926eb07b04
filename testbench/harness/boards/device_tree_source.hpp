#pragma once

#include <string>
#include <vector>

namespace tm16sim {

/// Compiles a .dts or .dtso file with cpp and dtc, and returns the blob. No kernel source tree is
/// needed. An included file that cannot be found is treated as empty. A note about that file is
/// added to `notes`, unless the file is a dt-bindings header. Throws user_error.
std::string compile_device_tree(const std::string& path, std::vector<std::string>& notes);

} // namespace tm16sim
