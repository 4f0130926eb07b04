#pragma once

#include "harness/reports/run_record.hpp"

#include <optional>
#include <string>

// What can be told from a run as a whole. These functions depend on the record alone, so they also
// work on one that was taken during the run.

namespace tm16sim {

/// Fills in `why_dark` and `why_no_keys`, and puts the note with the most likely cause in front of
/// the other notes. Call it once for a record, when all else is in it.
void diagnose(run_record& run);

/// Returns the first finding of a rule, or null.
const tm16xx::finding* finding_of(const run_record& run, tm16xx::rule id);

/// Returns the finding that has brought this one about, or null.
const tm16xx::finding* cause_of(const tm16xx::finding& found, const run_record& run);

/// Returns what keeps the host's transactions from reaching the chip as they are meant, if
/// anything.
std::optional<host_account::fault> fault_on_the_way(const run_record& run);

/// Whether the finding is only an effect of that fault.
bool follows_from_fault(const tm16xx::finding& found, const run_record& run);

/// Returns one sentence if no LED of the board is lit.
std::optional<std::string> why_dark(const run_record& run);

/// Returns one sentence if a key was pressed and the host never received that press.
std::optional<std::string> why_no_keys(const run_record& run);

/// Returns a clause that says why, if the host's transactions do not reach the chip at all.
std::optional<std::string> why_no_traffic(const run_record& run);

/// If the digits do not read as text, returns a note on the change that would make them read.
std::optional<std::string> note_on_legibility(const run_record& run);

/// Returns a note on bits that are set where the board has no LED.
std::optional<std::string> note_on_stray_bits(const run_record& run);

/// Returns a note if an expected text has a decimal point, and none was ever lit.
std::optional<std::string> note_on_lost_points(const run_record& run);

} // namespace tm16sim
