#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

namespace tm16sim::wiring {

/// Returns the name of a pin. If `is_common` is true, `number` identifies a *common*, the pin that
/// selects a digit. Otherwise it identifies a *line*, the pin that drives a segment.
std::string pin_name(const evidence& seen, const line_matrix& matrix, unsigned number,
                     bool is_common);

/// Returns the text of the board file for a wiring. `remarks` become the file's opening comment.
std::string board_text(const evidence& seen, const layout& chosen,
                       const std::vector<std::string>& remarks);

} // namespace tm16sim::wiring
