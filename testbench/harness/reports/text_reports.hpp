#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/frame.hpp>

#include <iosfwd>

namespace tm16sim {

/// Writes one line of --log, which has at most 120 characters.
void write_log_line(std::ostream& out, const tm16xx::frame& frame);

/// A table of the worst value seen for each timing limit.
void write_timing_summary(std::ostream& out, const run_record& run);

/// Writes the findings, why the display is dark or a key is dead, and the failed expectations.
/// A clean run gives nothing.
void write_problems(std::ostream& out, const run_record& run);

} // namespace tm16sim
