#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

namespace tm16sim::wiring {

/// The pin of a segment's line, or of a common.
std::string pin_name(const evidence& seen, const line_matrix& matrix, unsigned number,
                     bool is_common);

/// The board file, with `remarks` as its opening comment.
std::string board_text(const evidence& seen, const layout& chosen,
                       const std::vector<std::string>& remarks);

} // namespace tm16sim::wiring
