#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/trace/trace.hpp>

namespace tm16xx::detail {

/// Passes a finding to sc_report, with the type "tm16xx/<rule>", unless it is a repetition.
void report_finding(const finding& found, const char* instance, bool displayed = true);

/// Marks findings in a trace: `findings` counts them, and `finding` names the latest.
void trace_findings(finding_log& log, const trace_target& target, const std::string& scope);

} // namespace tm16xx::detail
