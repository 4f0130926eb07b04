#pragma once

#include <string>
#include <string_view>

namespace tm16sim {

/// Escapes arbitrary bytes for use as the text of an XML or HTML element or attribute. Invalid
/// UTF-8, and characters that XML forbids, become the replacement character U+FFFD.
std::string escape_markup(std::string_view text);

} // namespace tm16sim
