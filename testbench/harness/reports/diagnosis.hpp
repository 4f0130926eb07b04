#pragma once

#include "harness/reports/run_record.hpp"

// What can be told from a finished run as a whole.

namespace tm16sim {

/// Fills in `why_dark` and `why_no_keys`, and adds the notes that explain the run. It depends on
/// the record alone, so it also works on one that was taken during the run. Call it once a record.
void diagnose(run_record& run);

/// The finding that has brought this one about, or null.
const tm16xx::finding* cause_of(const tm16xx::finding& found, const run_record& run);

/// One sentence, if no LED of the board is lit at the end.
std::optional<std::string> why_dark(const run_record& run);

/// If the digits are no characters, or some are lost: what would make them read.
std::optional<std::string> note_on_legibility(const run_record& run);

} // namespace tm16sim
