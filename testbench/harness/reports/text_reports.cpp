#include "harness/reports/text_reports.hpp"

#include "harness/reports/wording.hpp"

#include <fmt/format.h>

#include <ostream>

namespace tm16sim {

void write_log_line(std::ostream& out, const tm16xx::frame& frame) {
    const auto microseconds =
        std::chrono::duration_cast<std::chrono::microseconds>(frame.start).count();
    const std::string reply = frame.read.empty() ? "" : " -> " + hex_bytes(frame.read);
    out << fmt::format("{:6}.{:03} ms  {:20}  {}\n", microseconds / 1000, microseconds % 1000,
                       hex_bytes(frame.written) + reply, frame.meaning);
}

void write_timing_summary(std::ostream& out, const run_record& run) {
    using tm16xx::format_time;
    if (run.margins.empty()) {
        out << "The " << run.chip << " has no timing limits.\n";
        return;
    }
    constexpr std::string_view row = "{:15}  {:>10}  {:>10}  {:>11}  {}\n";
    out << fmt::format(row, "limit", "minimum", "shortest", "margin", "at");
    for (const tm16xx::timing_margin& one : run.margins) {
        out << (one.worst
                    ? fmt::format(row, to_string(one.rule), format_time(one.limit),
                                  format_time(*one.worst), format_time(*one.worst - one.limit),
                                  format_time(one.worst_at))
                    : fmt::format(row, to_string(one.rule), format_time(one.limit), "-", "-",
                                  "not seen"));
    }
}

void write_problems(std::ostream& out, const run_record& run) {
    for (const tm16xx::finding& found : run.findings) {
        out << describe_finding(found) << '\n';
    }
    for (const run_record::expectation& expectation : run.expectations) {
        if (!expectation.passed) {
            out << describe_failure(run, expectation) << '\n';
        }
    }
}

} // namespace tm16sim
