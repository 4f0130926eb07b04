#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/frame.hpp>

#include <iosfwd>

namespace tm16sim {

/// The --json report. Bytes that are not UTF-8 become U+FFFD.
void write_json(std::ostream& out, const run_record& run);

/// One line of --frames.
void write_json_line(std::ostream& out, const tm16xx::frame& frame);

} // namespace tm16sim
