#pragma once

#include <iosfwd>
#include <optional>
#include <string>

namespace tm16sim {

/// Writes the table of chips, boards or rules that `topic` names, or all three tables if there is
/// no topic. Throws user_error for an unknown topic.
void write_list(std::ostream& out, const std::optional<std::string>& topic);

} // namespace tm16sim
