#pragma once

#include "harness/reports/run_record.hpp"

#include <optional>
#include <string>

// The diagnosis of a run as a whole: why the display is dark, why a key is dead, or why the digits
// are wrong. These functions read only the run_record, so they also work on a record that was taken
// before the end of the run.

namespace tm16sim {

/// Fills in `why_dark` and `why_no_keys`, and puts the note with the most likely cause in front of
/// the other notes. Call it once for a record, after all other members have been filled in.
void diagnose(run_record& run);

/// Returns the run's first finding for the rule `id`, or null if there is no such finding.
const tm16xx::finding* finding_of(const run_record& run, tm16xx::rule id);

/// Returns the finding that is the root cause of `found`, or null if no other finding caused it.
const tm16xx::finding* cause_of(const tm16xx::finding& found, const run_record& run);

/// Returns the fault between the host and the chip, such as wrong pins or a stuck STB, if there is
/// such a fault.
std::optional<host_account::fault> connection_fault(const run_record& run);

/// Returns true if `found` is only a side effect of the fault that connection_fault() returns.
bool follows_from_fault(const tm16xx::finding& found, const run_record& run);

/// Returns a sentence that explains the dark display, or nothing if any LED of the board is lit.
std::optional<std::string> why_dark(const run_record& run);

/// Returns a sentence that explains a key press that the host never received, or nothing if no
/// press was lost.
std::optional<std::string> why_no_keys(const run_record& run);

/// If the host's transactions do not reach the chip at all, returns a clause that gives the reason.
std::optional<std::string> why_no_traffic(const run_record& run);

/// If the digits show no readable text, returns a note that suggests which change of wiring or
/// encoding would make them readable.
std::optional<std::string> note_on_legibility(const run_record& run);

/// Returns a note if the display RAM has bits set for which the board has no LED.
std::optional<std::string> note_on_stray_bits(const run_record& run);

/// Returns a note if the scenario expects a text with a decimal point, but no point was ever lit.
std::optional<std::string> note_on_lost_points(const run_record& run);

} // namespace tm16sim
