#pragma once

// Pieces of text that several reports and views share, so that all outputs use the same words.

#include "harness/reports/run_record.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Formats bytes in hexadecimal, as in "C0 06 00".
std::string hex_bytes(const std::vector<std::uint8_t>& bytes);

/// Describes a failed expectation. The first line is like `timer.scenario:7: expect text "13"
/// failed at 50.1 ms`, and the next lines give the expected and the actual value.
std::string describe_failure(const run_record& run, const run_record::expectation& failed);

/// Returns the first sentence of a finding's message, which states the cause, followed by the
/// rule's name in parentheses.
std::string cause_in(const tm16xx::finding& found);

/// If the bus has several display modules, a finding's message and a transaction's meaning start
/// with a prefix such as "module 2:". Returns that module's index, which is 1 in this example.
/// Returns 0 if `text` has no such prefix.
unsigned module_named_in(std::string_view text);

/// Returns a sentence that states the estimated current and power.
std::string describe_power(const tm16xx::power_estimate& power);

/// Returns true if the firmware seems to be stuck, so that its call stack is worth showing.
bool seems_to_hang(const run_record& run);

/// Formats a finding with its severity, as in "error: read-wait at 1.204 ms ...".
std::string describe_finding(const tm16xx::finding& found);

/// Returns a line break followed by the indented call stack, or an empty string for an empty stack.
std::string line_of_calls(const call_stack& calls);

} // namespace tm16sim
