#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Returns an error message for a real chip that has no model. The message names the most similar
/// chip that has a model, if there is one, and the differences. Returns nothing for any other name.
std::optional<std::string> advice_for_missing_chip(std::string_view name);

} // namespace tm16sim
