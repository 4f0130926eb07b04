#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tm16sim {

constexpr std::size_t max_board_bytes = 1 << 20;
constexpr unsigned max_board_nesting = 16;

/// Corrects common deviations from TOML in a board file, without changing any line number. Booleans
/// such as `True` are converted to lower case. No-break spaces, full-width punctuation and curly
/// quotes are replaced with their ASCII forms.
///
/// Throws user_error if the file exceeds max_board_bytes or max_board_nesting. The nesting is
/// checked here because the TOML parser sets no limit on the depth of a key such as a.b.c.
std::string prepare_toml(std::string_view source, const std::string& file);

} // namespace tm16sim
