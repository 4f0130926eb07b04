#pragma once

#include "harness/session/session.hpp"

namespace tm16sim {

enum exit_status { fine = 0, failed = 1, refused = 2 };

/// Prints the panel and the findings on standard output, and the notes on standard error. If an
/// output has taken standard output, the findings join the notes. Throws user_error.
exit_status print_summary(const session& ended, const run_record& run);

/// Flushes standard output. Throws user_error if any of it was lost.
void flush_standard_output();

} // namespace tm16sim
