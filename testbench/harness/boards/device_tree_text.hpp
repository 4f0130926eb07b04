#pragma once

#include <string>
#include <string_view>

namespace tm16sim {

/// Rewrites the preprocessor's output so that dtc can compile it without the rest of the board's
/// tree, and without the kernel's headers:
///
/// - An overlay becomes a whole tree, with an empty node for each one that it refers to.
/// - The symbols of the tm16xx binding get their values. A property that uses any other undefined
///   symbol, or a phandle, is marked as unresolved, which matters only if the board needs it.
/// - Each node is given its file and line, for messages.
///
/// What is not valid is passed on as it is, for dtc to report.
std::string standalone_device_tree(std::string_view preprocessed);

} // namespace tm16sim
