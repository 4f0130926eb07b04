#pragma once

#include "tm16sim/wiring/ranking.hpp"

// What is still open about a wiring, and how to settle it.

namespace tm16sim::wiring {

std::vector<std::string> remarks_on_texts(const evidence& seen, const ranking& found,
                                          const layout& best);

/// `placed` is what order_by_carries() has returned.
std::vector<std::string> remarks_on_numerals(const evidence& seen, const layout& best,
                                             std::size_t placed);

} // namespace tm16sim::wiring
