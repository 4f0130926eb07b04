#pragma once

#include "tm16sim/wiring/ranking.hpp"

// These functions write the comments at the top of a generated board file. The comments say what is
// still uncertain about the wiring, and how the user can find out.

namespace tm16sim::wiring {

/// Returns the comments for a wiring that was found from texts given with --shows.
std::vector<std::string> remarks_on_texts(const evidence& seen, const ranking& found,
                                          const layout& best);

/// Returns the comments for a wiring that was guessed without --shows. `placed` is the number of
/// digits at the right end whose position is known, as order_by_carries() returns it.
std::vector<std::string> remarks_on_numerals(const evidence& seen, const layout& best,
                                             std::size_t placed);

} // namespace tm16sim::wiring
