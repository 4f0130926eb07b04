#pragma once

#include <string>
#include <string_view>

namespace tm16sim {

/// Any bytes as the text of an XML or HTML element or attribute. What XML cannot hold becomes
/// U+FFFD.
std::string escape_markup(std::string_view text);

} // namespace tm16sim
