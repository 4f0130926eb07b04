#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tm16sim {

constexpr std::size_t max_board_bytes = 1 << 20;
constexpr unsigned max_board_nesting = 16;

/// Makes a board file ready for the TOML parser, line for line: `True` and `FALSE` get TOML's
/// spelling, and the no-break spaces of pasted text become spaces. Throws user_error past the
/// limits, since the parser follows dotted keys to any depth.
std::string prepare_toml(std::string_view source, const std::string& file);

} // namespace tm16sim
