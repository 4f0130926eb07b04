#include "harness/views/html_report.hpp"

#include "harness/reports/diagnosis.hpp"
#include "harness/views/page_data.hpp"
#include "harness/views/report_page_text.hpp"

#include <ostream>

// The objects below are described for the script in page/report.d.ts.

namespace tm16sim {
namespace {

using nlohmann::json;

json timed_look_json(const thinned_series<run_history::look>::entry& entry) {
    return look_json(entry.first, entry.second);
}

json numbered_frame_json(const std::pair<const std::uint64_t, run_history::brief_frame>& entry) {
    return frame_json(entry.first, entry.second);
}

json key_json(const std::pair<const std::uint64_t, run_history::key_change>& entry) {
    const auto& [time, key, pressed] = entry.second;
    return {{"time", in_ns(time)}, {"key", key}, {"pressed", pressed}};
}

json margin_json(const tm16xx::timing_margin& margin) {
    return {{"time", in_ns(margin.worst_at)},
            {"rule", to_string(margin.rule)},
            {"limit", in_ns(margin.limit)},
            {"worst", margin.worst ? json(in_ns(*margin.worst)) : json()}};
}

json expectation_json(const run_record::expectation& check) {
    return {{"time", in_ns(check.time)}, {"line", check.line},         {"step", check.step},
            {"passed", check.passed},    {"expected", check.expected}, {"actual", check.actual}};
}

/// Where changes are missing, a sample with no levels begins the gap.
json samples_json(const excerpts<bus_probe::change>::numbered& changes) {
    json samples = json::array();
    std::uint64_t expected = 0;
    for (const auto& [number, change] : changes) {
        if (number != expected) {
            samples.push_back({samples.back().front(), ""});
        }
        samples.push_back(
            {in_ns(change.time), std::string(change.levels.begin(), change.levels.end())});
        expected = number + 1;
    }
    return samples;
}

json report_json(const run_history& history, const run_record& run) {
    constexpr std::size_t max_uart_bytes = 64 << 10;
    const std::size_t uart_left_out = run.uart.size() - std::min(run.uart.size(), max_uart_bytes);
    const auto frames = history.frames();
    const auto keys = history.keys().kept();
    const auto changes = history.bus().changes().kept();
    std::vector<tm16xx::finding> findings = run.findings;
    std::stable_partition(findings.begin(), findings.end(),
                          [&](const auto& found) { return cause_of(found, run) == nullptr; });
    for (tm16xx::finding& found : findings) {
        if (const tm16xx::finding* cause = cause_of(found, run)) {
            found.message = "A consequence of " + std::string{to_string(cause->rule)} + '.';
        }
    }
    return {{"input", run.input},
            {"chip", run.chip.name()},
            {"board", run.board.name},
            {"end", in_ns(run.end)},
            {"crash", run.crash.value_or("")},
            {"whyDark", run.why_dark.value_or("")},
            {"interrupted", run.interrupted},
            {"notes", run.notes},
            {"uart", run.uart.substr(uart_left_out)},
            {"looks", json_list(history.looks().entries(), timed_look_json)},
            {"frames", json_list(frames, numbered_frame_json)},
            {"keys", json_list(keys, key_json)},
            {"findings", json_list(findings, finding_json)},
            {"margins", json_list(run.margins, margin_json)},
            {"expectations", json_list(run.expectations, expectation_json)},
            {"wires", history.bus().wires()},
            {"samples", samples_json(changes)},
            {"leftOut",
             {{"frames", history.frame_count() - frames.size()},
              {"keys", history.keys().count() - keys.size()},
              {"edges", history.bus().changes().count() - changes.size()},
              {"uartBytes", uart_left_out},
              {"lookStep", in_ns(history.looks().step())}}}};
}

} // namespace

void html_report::write(std::ostream& out, const run_record& run) const {
    write_page(out, report_page_text, run.board, run.picture, report_json(*this, run));
}

} // namespace tm16sim
