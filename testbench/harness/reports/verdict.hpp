#pragma once

#include "harness/reports/run_record.hpp"

#include <algorithm>
#include <optional>

namespace tm16sim {

/// The lowest severity that fails a run. With none, no finding does.
using fail_level = std::optional<tm16xx::severity>;

inline bool fails(const tm16xx::finding& found, fail_level level) {
    return level && found.severity >= *level;
}

inline bool fails(const run_record& run, fail_level level) {
    return run.crash ||
           std::any_of(run.expectations.begin(), run.expectations.end(),
                       [](const auto& expectation) { return !expectation.passed; }) ||
           std::any_of(run.findings.begin(), run.findings.end(),
                       [&](const auto& found) { return fails(found, level); });
}

} // namespace tm16sim
