#include "harness/views/html_report.hpp"

#include "harness/io/words.hpp"
#include "harness/views/page_text.hpp"
#include "harness/views/svg.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <ostream>

// The objects below are described for the script in page/report.d.ts.

namespace tm16sim {
namespace {

using nlohmann::json;

/// Picoseconds would outgrow a JavaScript number within three hours.
double in_ns(tm16xx::picoseconds time) {
    return std::chrono::duration<double, std::nano>{time}.count();
}

template <typename Range, typename Convert>
json json_list(const Range& range, Convert convert) {
    json list = json::array();
    for (const auto& item : range) {
        list.push_back(convert(item));
    }
    return list;
}

json look_json(const thinned_series<run_history::look>::entry& entry) {
    const auto& [time, look] = entry;
    return {{"time", in_ns(time)},
            {"text", look.text},
            {"brightness", look.brightness},
            {"opacities", look.opacities}};
}

json frame_json(const std::pair<const std::uint64_t, run_history::brief_frame>& entry) {
    const auto& [frame, bytes_left_out] = entry.second;
    std::string bytes = fmt::format("{:02X}", fmt::join(frame.written, " "));
    if (!frame.read.empty()) {
        bytes += fmt::format(" → {:02X}", fmt::join(frame.read, " "));
    }
    if (bytes_left_out > 0) {
        bytes += fmt::format(" and {} more", bytes_left_out);
    }
    return {{"number", entry.first},
            {"time", in_ns(frame.start)},
            {"end", in_ns(frame.end)},
            {"bytes", bytes},
            {"meaning", frame.meaning}};
}

json key_json(const std::pair<const std::uint64_t, run_history::key_change>& entry) {
    const auto& [time, key, pressed] = entry.second;
    return {{"time", in_ns(time)}, {"key", key}, {"pressed", pressed}};
}

json finding_json(const tm16xx::finding& found) {
    return {{"time", in_ns(found.first)},
            {"rule", to_string(found.rule)},
            {"severity", to_string(found.severity)},
            {"count", found.count},
            {"message", found.message}};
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
    return {{"input", run.input},
            {"chip", run.chip.name()},
            {"board", run.board.name},
            {"end", in_ns(run.end)},
            {"crash", run.crash.value_or("")},
            {"interrupted", run.interrupted},
            {"notes", run.notes},
            {"uart", run.uart.substr(uart_left_out)},
            {"looks", json_list(history.looks().entries(), look_json)},
            {"frames", json_list(frames, frame_json)},
            {"keys", json_list(keys, key_json)},
            {"findings", json_list(run.findings, finding_json)},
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

/// With no '<' left in it, no text of a user's can end the <script> element that holds it.
std::string script_safe(const json& data) {
    const std::string text = data.dump(-1, ' ', false, json::error_handler_t::replace);
    return fmt::to_string(fmt::join(split(text, '<'), "\\u003c"));
}

} // namespace

void html_report::write(std::ostream& out, const run_record& run) const {
    std::string_view rest = page_text;
    const auto write_up_to = [&](std::string_view placeholder) {
        const std::size_t place = rest.find(placeholder);
        out << rest.substr(0, place);
        rest.remove_prefix(place + placeholder.size());
    };
    write_up_to("{{panel}}");
    write_svg(out, run.picture);
    write_up_to("{{report}}");
    out << script_safe(report_json(*this, run)) << rest;
}

} // namespace tm16sim
