// Converts the results of a run to JSON for the two web pages, and fills in a page's template.

#include "harness/views/page_data.hpp"

#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"
#include "harness/reports/wording.hpp"
#include "harness/views/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace tm16sim {

using nlohmann::json;

namespace {

json finding_json(const tm16xx::finding& found, const run_record& run) {
    const tm16xx::finding* cause = cause_of(found, run);
    return {{"time", in_ns(found.first)},
            {"rule", to_string(found.rule)},
            {"severity", to_string(found.severity)},
            {"count", found.count},
            {"where", json_list(run.places.where(found), describe_call)},
            {"message", cause != nullptr ? fmt::format("This finding is a side effect of {}.",
                                                       to_string(cause->rule))
                                         : found.message}};
}

json margin_json(const tm16xx::timing_margin& margin) {
    return {{"time", in_ns(margin.worst_at)},
            {"rule", to_string(margin.rule)},
            {"limit", in_ns(margin.limit)},
            {"worst", margin.worst ? json(in_ns(*margin.worst)) : json()}};
}

json expectation_json(const run_record::expectation& check) {
    json seen = json_list(check.seen, in_quotes);
    if (check.more_seen) {
        seen.push_back("and more");
    }
    return {{"seen", seen},          {"time", in_ns(check.time)}, {"line", check.line},
            {"step", check.step},    {"passed", check.passed},    {"expected", check.expected},
            {"actual", check.actual}};
}

} // namespace

double in_ns(tm16xx::picoseconds time) {
    return std::chrono::duration<double, std::nano>{time}.count();
}

json look_json(tm16xx::picoseconds time, const run_history::look& look) {
    return {{"time", in_ns(time)},
            {"text", look.text},
            {"brightness", look.brightness},
            {"opacities", look.opacities}};
}

json frame_json(std::uint64_t number, const run_history::brief_frame& brief) {
    const auto& [frame, bytes_left_out] = brief;
    std::string bytes = fmt::format("{:02X}", fmt::join(frame.written, " "));
    if (!frame.read.empty()) {
        bytes += fmt::format(" → {:02X}", fmt::join(frame.read, " "));
    }
    if (const std::uint64_t more = bytes_left_out + frame.bytes_left_out; more > 0) {
        bytes += fmt::format(" and {} more", more);
    }
    return {{"number", number},
            {"time", in_ns(frame.start)},
            {"end", in_ns(frame.end)},
            {"bytes", bytes},
            {"meaning",
             frame.keys.empty() ? frame.meaning : frame.meaning + ": " + list_words(frame.keys)}};
}

json diagnosis_json(const run_record& run, bool halted) {
    std::vector<tm16xx::finding> findings = run.findings;
    std::stable_partition(findings.begin(), findings.end(),
                          [&](const auto& found) { return cause_of(found, run) == nullptr; });
    std::vector<std::string> reasons;
    for (const auto& reason : {run.why_dark, run.why_no_keys}) {
        if (reason) {
            reasons.push_back(*reason);
        }
    }
    std::vector<std::string> notes = run.notes;
    if (run.power) {
        notes.push_back(describe_power(*run.power));
    }
    const bool shows_stack = halted || run.crash || seems_to_hang(run);
    return {{"stack", shows_stack ? json_list(run.places.stack, describe_call) : json::array()},
            {"crash", run.crash.value_or("")},
            {"reasons", reasons},
            {"notes", notes},
            {"findings",
             json_list(findings, [&](const auto& found) { return finding_json(found, run); })},
            {"margins", json_list(run.margins, margin_json)},
            {"expectations", json_list(run.expectations, expectation_json)}};
}

std::string script_safe(const json& data) {
    const std::string text = data.dump(-1, ' ', false, json::error_handler_t::replace);
    return fmt::to_string(fmt::join(split(text, '<'), "\\u003c"));
}

void write_page(std::ostream& out, std::string_view page, const tm16xx::board& board,
                const tm16xx::picture& picture, const json& data) {
    const auto write_up_to = [&](std::string_view placeholder) {
        const std::size_t place = page.find(placeholder);
        out << page.substr(0, place);
        page.remove_prefix(place + placeholder.size());
    };
    write_up_to("{{panel}}");
    write_svg(out, board, picture);
    write_up_to("{{data}}");
    out << script_safe(data) << page;
}

} // namespace tm16sim
