#pragma once

#include <string>
#include <string_view>

namespace tm16sim {

/// Rewrites a preprocessed device tree source so that dtc can compile it alone, without the
/// machine's base tree and without the kernel's headers:
///
/// - An overlay becomes a complete tree, with an empty node for each node that it refers to.
/// - The symbols of the tm16xx binding are replaced with their values.
/// - A property that uses a phandle or an undefined symbol is marked as unresolved. The mark causes
///   an error later only if that property is needed to build the board.
/// - Each node gets a property with its file and line, for use in error messages.
///
/// Invalid syntax is copied unchanged, so that dtc reports it.
std::string standalone_device_tree(std::string_view preprocessed);

} // namespace tm16sim
