#pragma once

// Decides whether a run has failed. A failed run has exit status 1.

#include "harness/reports/run_record.hpp"

#include <algorithm>
#include <optional>

namespace tm16sim {

/// The lowest severity at which a finding fails the run. If it is empty, no finding fails the run.
using fail_level = std::optional<tm16xx::severity>;

/// Returns true if the finding is severe enough to fail the run.
inline bool fails(const tm16xx::finding& found, fail_level level) {
    return level && found.severity >= *level;
}

/// Returns true if the firmware crashed, an expectation failed, or a finding is severe enough.
inline bool fails(const run_record& run, fail_level level) {
    return run.crash ||
           std::any_of(run.expectations.begin(), run.expectations.end(),
                       [](const auto& expectation) { return !expectation.passed; }) ||
           std::any_of(run.findings.begin(), run.findings.end(),
                       [&](const auto& found) { return fails(found, level); });
}

} // namespace tm16sim
