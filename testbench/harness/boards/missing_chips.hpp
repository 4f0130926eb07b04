#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// For a chip that exists and has no model: the nearest one and how it differs, or that none is.
std::optional<std::string> advice_for_missing_chip(std::string_view name);

} // namespace tm16sim
