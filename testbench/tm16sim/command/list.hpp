#pragma once

#include <iosfwd>
#include <optional>
#include <string>

namespace tm16sim {

/// Tables of the chips, boards and rules, or of one of them. Throws user_error for another topic.
void write_list(std::ostream& out, const std::optional<std::string>& topic);

} // namespace tm16sim
