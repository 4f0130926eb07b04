#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/frame.hpp>

#include <iosfwd>

namespace tm16sim {

/// Writes the --json report. Bytes that are not valid UTF-8 are replaced by U+FFFD.
void write_json(std::ostream& out, const run_record& run);

/// Writes one transaction as a line of the --frames output.
void write_json_line(std::ostream& out, const tm16xx::frame& frame);

} // namespace tm16sim
