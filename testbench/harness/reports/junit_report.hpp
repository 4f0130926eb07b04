#pragma once

#include "harness/reports/run_record.hpp"
#include "harness/reports/verdict.hpp"

#include <iosfwd>

namespace tm16sim {

/// One test suite: a case for each expectation and for each finding, and one for the run itself.
/// It has a failure or an error exactly when fails(run, level).
void write_junit(std::ostream& out, const run_record& run, fail_level level);

} // namespace tm16sim
