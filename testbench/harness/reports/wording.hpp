#pragma once

#include "harness/reports/run_record.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// "C0 06 00"
std::string hex_bytes(const std::vector<std::uint8_t>& bytes);

/// `timer.scenario:7: expect text "13" failed at 50.1 ms`, and a line each for the two values.
std::string describe_failure(const run_record& run, const run_record::expectation& failed);

/// Returns a finding's first sentence, which has the cause, with the rule's name after it.
std::string cause_in(const tm16xx::finding& found);

/// Returns the module, counted from 0, that a finding's message or a transaction's meaning is
/// about.
unsigned module_named_in(std::string_view text);

/// Returns a sentence on the estimate of current and power.
std::string describe_power(const tm16xx::power_estimate& power);

/// Whether the firmware seems to be stuck, so that its call stack is worth showing.
bool seems_to_hang(const run_record& run);

/// "error: read-wait at 1.204 ms ..."
std::string describe_finding(const tm16xx::finding& found);

/// Returns a line break and an indented line with the calls, or nothing if there are none.
std::string line_of_calls(const call_stack& calls);

} // namespace tm16sim
