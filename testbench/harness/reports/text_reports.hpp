#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/frame.hpp>

#include <iosfwd>

namespace tm16sim {

/// Writes one transaction as a line of --log. The line has at most 120 characters.
void write_log_line(std::ostream& out, const tm16xx::frame& frame);

/// Writes the table of --timing, which has the shortest time measured for each timing limit.
void write_timing_summary(std::ostream& out, const run_record& run);

/// Writes the findings, the reason for a dark display or a dead key, and the failed expectations.
/// It also writes the power estimate, if the run has one.
void write_problems(std::ostream& out, const run_record& run);

} // namespace tm16sim
