#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Returns an error message if `name` is a real chip that has no model, and nothing for any other
/// name. If a similar chip has a model, the message names that chip and says how the two differ.
std::optional<std::string> advice_for_missing_chip(std::string_view name);

} // namespace tm16sim
