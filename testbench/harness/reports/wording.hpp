#pragma once

#include "harness/reports/run_record.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim {

/// "C0 06 00"
std::string hex_bytes(const std::vector<std::uint8_t>& bytes);

/// `timer.scenario:7: expect text "13" failed at 50.1 ms`, and a line each for the two values.
std::string describe_failure(const run_record& run, const run_record::expectation& failed);

/// "error: read-wait at 1.204 ms ..."
std::string describe_finding(const tm16xx::finding& found);

} // namespace tm16sim
