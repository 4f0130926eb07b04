#pragma once

#include "harness/reports/run_record.hpp"
#include "harness/reports/verdict.hpp"

#include <iosfwd>

namespace tm16sim {

/// Writes the run as one JUnit test suite. The suite has a test case for the run itself, for each
/// expectation and for each finding. It contains a failure or an error if, and only if, fails(run,
/// level) is true.
void write_junit(std::ostream& out, const run_record& run, fail_level level);

} // namespace tm16sim
