#include "harness/reports/text_reports.hpp"

#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>

#include <ostream>

namespace tm16sim {

void write_log_line(std::ostream& out, const tm16xx::frame& frame) {
    const auto microseconds =
        std::chrono::duration_cast<std::chrono::microseconds>(frame.start).count();
    const std::string reply = frame.read.empty() ? "" : " -> " + hex_bytes(frame.read);
    out << fmt::format(
        "{:6}.{:03} ms  {:20}  {}{}{}\n", microseconds / 1000, microseconds % 1000,
        hex_bytes(frame.written) + reply, frame.meaning,
        frame.keys.empty()
            ? ""
            : fmt::format(": {}", printable(fmt::to_string(fmt::join(frame.keys, ", ")))),
        frame.bytes_left_out == 0
            ? ""
            : fmt::format(" ({} more bytes are not listed)", frame.bytes_left_out));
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
        if (cause_of(found, run) != nullptr) {
            continue;
        }
        std::vector<std::string> consequences;
        for (const tm16xx::finding& other : run.findings) {
            if (cause_of(other, run) == &found) {
                consequences.push_back(
                    fmt::format("{}{}", to_string(other.rule),
                                other.severity == tm16xx::severity::error ? " (error)" : ""));
            }
        }
        out << printable(describe_finding(found)) << '\n';
        if (!consequences.empty()) {
            out << "  and so: " << list_words(consequences) << '\n';
        }
    }
    if (run.power) {
        out << fmt::format("By an estimate, the LEDs draw up to {:.0f} mA, with {:.0f} mA through "
                           "one digit's pin and {:.0f} mW in the chip; "
                           "the sheets allow 40 % less to 70 % more.\n",
                           run.power->supply_ma, run.power->peak_grid_ma, run.power->chip_mw);
    }
    if (run.why_dark) {
        out << printable(*run.why_dark) << '\n';
    }
    for (const run_record::expectation& expectation : run.expectations) {
        if (!expectation.passed) {
            out << printable_lines(describe_failure(run, expectation)) << '\n';
        }
    }
}

} // namespace tm16sim
