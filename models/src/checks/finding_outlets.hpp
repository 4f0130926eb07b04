#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/trace/trace.hpp>

namespace tm16xx::detail {

/// Passes the first of each finding to sc_report, with the type "tm16xx/<rule>".
void report_findings(finding_log& log, const std::string& instance);

/// Marks findings in a trace: `findings` counts them, and `finding` names the latest.
void trace_findings(finding_log& log, const trace_target& target, const std::string& scope);

} // namespace tm16xx::detail
