#pragma once

#include "harness/session/session.hpp"

namespace tm16sim {

/// The exit status of a run. `failed` means that the run found a fault. `refused` means that a
/// wrong option or file prevented the run.
enum exit_status { fine = 0, failed = 1, refused = 2 };

/// Prints the summary of a finished run, and returns the exit status. The panel and the findings go
/// to standard output, and the notes go to standard error. If an output such as `--json -` uses
/// standard output, the panel is omitted and the findings go to standard error. Throws user_error
/// if standard output cannot be written.
exit_status print_summary(const session& ended, const run_record& run);

/// Flushes standard output. Throws user_error if any write to standard output has failed.
void flush_standard_output();

} // namespace tm16sim
