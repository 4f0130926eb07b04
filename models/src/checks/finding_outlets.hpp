#pragma once

#include "checks/finding_log.hpp"
#include <tm16xx/trace/trace.hpp>

namespace tm16xx::detail {

/// Passes the first violation of a rule to sc_report, with the message type "tm16xx/<rule>". If
/// `displayed` is false, the report handler is called but does not print the report.
void report_finding(const finding& found, const char* instance, bool displayed = true);

/// Adds two signals to a trace. The signal "findings" counts the violations, and the signal
/// "finding" holds the name of the most recently violated rule.
void trace_findings(finding_log& log, const trace_target& target, const std::string& scope);

} // namespace tm16xx::detail
