// Writes the plain-text outputs: the lines of --log, the table of --timing, and the list of
// problems at the end of a run.

#include "harness/reports/text_reports.hpp"

#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace tm16sim {

namespace {

/// Lists the bytes of a transaction in hexadecimal. If the transaction is longer than any valid
/// transaction, only its first bytes are listed, followed by the number of omitted bytes.
std::string bytes_for_log(const tm16xx::frame& frame) {
    constexpr std::size_t longest_valid_transaction = 17;
    constexpr std::size_t bytes_shown_if_longer = 11;
    const std::uint64_t count = frame.written.size() + frame.read.size() + frame.bytes_left_out;
    const std::size_t room =
        count <= longest_valid_transaction ? longest_valid_transaction : bytes_shown_if_longer;
    std::vector<std::uint8_t> written = frame.written;
    std::vector<std::uint8_t> read = frame.read;
    written.resize(std::min(written.size(), room));
    read.resize(std::min(read.size(), room - written.size()));
    const std::uint64_t left_out = count - written.size() - read.size();
    return hex_bytes(written) + (read.empty() ? "" : " -> " + hex_bytes(read)) +
           (left_out == 0 ? "" : fmt::format(" and {} more", left_out));
}

/// Prints `heading`, and below it the rule names of its consequences. A finding is a consequence if
/// the predicate `follows` returns true for it.
template <typename Follows>
void write_with_consequences(std::ostream& out, const std::string& heading, const run_record& run,
                             Follows follows) {
    std::vector<std::string> consequences;
    for (const tm16xx::finding& other : run.findings) {
        if (follows(other)) {
            consequences.push_back(
                fmt::format("{}{}", to_string(other.rule),
                            other.severity == tm16xx::severity::error ? " (error)" : ""));
        }
    }
    out << heading << '\n';
    if (!consequences.empty()) {
        out << "  this also caused: " << list_words(consequences) << '\n';
    }
}

} // namespace

void write_log_line(std::ostream& out, const tm16xx::frame& frame) {
    constexpr std::size_t longest_line = 120;
    constexpr std::string_view ellipsis = " ...";
    const auto microseconds =
        std::chrono::duration_cast<std::chrono::microseconds>(frame.start).count();
    std::string line =
        printable(fmt::format("{:6}.{:03} ms  {:20}  {}{}{}", microseconds / 1000,
                              microseconds % 1000, bytes_for_log(frame), frame.meaning,
                              frame.keys.empty() ? "" : ": ", fmt::join(frame.keys, ", ")));
    if (line.size() > longest_line) {
        line.replace(line.rfind(' ', longest_line - ellipsis.size()), line.size(), ellipsis);
    }
    out << line << '\n';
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
    const auto is_effect = [&](const auto& found) { return follows_from_fault(found, run); };
    if (const auto fault = connection_fault(run);
        fault && std::any_of(run.findings.begin(), run.findings.end(), is_effect)) {
        write_with_consequences(out, "cause: " + fault->clause + '.', run, is_effect);
    }
    for (const tm16xx::finding& found : run.findings) {
        if (cause_of(found, run) == nullptr && !is_effect(found)) {
            const std::string heading =
                printable(describe_finding(found)) + line_of_calls(run.places.where(found));
            write_with_consequences(out, heading, run, [&](const auto& other) {
                return cause_of(other, run) == &found;
            });
        }
    }
    if (run.power) {
        out << describe_power(*run.power) << '\n';
    }
    for (const std::optional<std::string>& why : {run.why_dark, run.why_no_keys}) {
        if (why) {
            out << printable(*why) << '\n';
        }
    }
    for (const run_record::expectation& expectation : run.expectations) {
        if (!expectation.passed) {
            out << printable_lines(describe_failure(run, expectation)) << '\n';
        }
    }
}

} // namespace tm16sim
