// Writes the --json report and the lines of --frames. docs/reports.md describes their fields.

#include "harness/reports/json_report.hpp"

#include "harness/reports/diagnosis.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <ostream>
#include <utility>

namespace tm16sim {
namespace {

using json = nlohmann::ordered_json;

std::string dump(const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

// Truncates to whole nanoseconds, so that the times match those in the VCD file.
std::int64_t in_ns(tm16xx::picoseconds time) {
    return std::chrono::duration_cast<std::chrono::nanoseconds>(time).count();
}

json state_as_json(const device_state& held, const chip_type& type) {
    if (!held.chain.empty()) {
        json chain = json::array();
        for (const auto& chip : held.chain) {
            chain.push_back({{"shift_register", chip.shift_register}, {"latch", chip.latch}});
        }
        return {{"chain", chain}};
    }
    if (!held.state) {
        return nullptr;
    }
    const std::uint8_t* ram = held.state->ram.bytes.data();
    const tm16xx::display_control& control = held.state->control;
    json fields{{"ram", std::vector(ram, ram + type.commands()->ram_bytes())},
                {"grids", control.grids},
                {"display_on", control.display_on},
                {"duty_sixteenths", control.duty_sixteenths}};
    if (type.commands()->commands != tm16xx::command_set::tm1628) {
        fields["seven_segments"] = control.seven_segments;
        fields["standby"] = control.standby;
    }
    return fields;
}

json modules_as_json(const run_record& run) {
    json modules = json::array();
    for (const run_record::module& each : run.modules) {
        modules.push_back({{"state", state_as_json(each, run.chip)}, {"text", each.text}});
    }
    return modules;
}

json leds_as_json(const tm16xx::picture& picture) {
    json leds = json::object();
    for (const tm16xx::picture::indicator& indicator : picture.indicators) {
        leds[indicator.name] = indicator.lit;
    }
    return leds;
}

json as_json(const run_record::shown_text& shown) {
    return {{"time_ns", in_ns(shown.time)}, {"text", shown.text}};
}

template <typename Value>
json or_null(const std::optional<Value>& value) {
    return value ? json(*value) : json();
}

json as_json(const call& level) {
    return {{"address", level.address},
            {"function", or_null(level.function)},
            {"file", or_null(level.file)},
            {"line", or_null(level.line)},
            {"interrupted", level.interrupted}};
}

json as_json(const tm16xx::finding& found, const run_record& run) {
    json fields{{"rule", to_string(found.rule)},
                {"severity", to_string(found.severity)},
                {"count", found.count},
                {"first_ns", in_ns(found.first)},
                {"message", found.message}};
    json& where = fields["where"] = json::array();
    for (const call& level : run.places.where(found)) {
        where.push_back(as_json(level));
    }
    if (const tm16xx::finding* cause = cause_of(found, run)) {
        fields["caused_by"] = to_string(cause->rule);
    }
    return fields;
}

json as_json(const tm16xx::timing_margin& margin) {
    return {{"rule", to_string(margin.rule)},
            {"limit_ns", in_ns(margin.limit)},
            {"worst_ns", margin.worst ? json(in_ns(*margin.worst)) : json()},
            {"worst_at_ns", margin.worst ? json(in_ns(margin.worst_at)) : json()}};
}

json as_json(const run_record::expectation& expectation) {
    json fields{{"line", expectation.line},           {"step", expectation.step},
                {"time_ns", in_ns(expectation.time)}, {"passed", expectation.passed},
                {"expected", expectation.expected},   {"actual", expectation.actual}};
    if (!expectation.seen.empty()) {
        fields["seen"] = expectation.seen;
    }
    return fields;
}

/// Writes a JSON object with one member or list item on each line. This layout is easy to read and
/// to diff, and a long list never has to be held in memory as JSON.
class object_writer {
public:
    explicit object_writer(std::ostream& out) : out_{out} {}

    void add(std::string_view name, const json& value) { begin(name) << dump(value); }

    template <typename Item, typename... Context>
    void add_list(std::string_view name, const std::vector<Item>& items,
                  const Context&... context) {
        begin(name) << '[';
        for (const Item& item : items) {
            out_ << (&item == items.data() ? "\n    " : ",\n    ")
                 << dump(as_json(item, context...));
        }
        out_ << (items.empty() ? "]" : "\n  ]");
    }

    void end() { out_ << "\n}\n"; }

private:
    std::ostream& begin(std::string_view name) {
        return out_ << std::exchange(opening_, ',') << "\n  \"" << name << "\": ";
    }

    std::ostream& out_;
    char opening_ = '{';
};

} // namespace

void write_json(std::ostream& out, const run_record& run) {
    object_writer report{out};
    report.add("format", 1);
    report.add("chip", run.chip.name());
    report.add("board", run.board.name);
    report.add("time_ns", in_ns(run.end));
    report.add("state", state_as_json(run, run.chip));
    report.add("text", run.picture.text);
    if (!run.modules.empty()) {
        report.add("modules", modules_as_json(run));
    }
    report.add("leds", leds_as_json(run.picture));
    report.add("dots", tm16xx::dot_rows(run.picture));
    report.add("why_dark", or_null(run.why_dark));
    report.add("why_no_keys", or_null(run.why_no_keys));
    if (const auto& power = run.power) {
        const auto rounded = [](double value) { return std::round(10 * value) / 10; };
        report.add("power", {{"supply_ma", rounded(power->supply_ma)},
                             {"peak_grid_ma", rounded(power->peak_grid_ma)},
                             {"chip_mw", rounded(power->chip_mw)}});
    }
    report.add_list("texts", run.texts);
    report.add("frame_count", run.frame_count);
    report.add("uart", run.uart);
    report.add_list("findings", run.findings, run);
    report.add_list("timing", run.margins);
    report.add_list("expectations", run.expectations);
    report.add("crash", or_null(run.crash));
    report.add_list("stack", run.places.stack);
    report.add("interrupted", run.interrupted);
    report.add("notes", run.notes);
    report.end();
}

void write_json_line(std::ostream& out, const tm16xx::frame& frame) {
    out << fmt::format(
               R"({{"start_ns": {}, "end_ns": {}, "written": [{}], "read": [{}], "meaning": {}{}{}}})",
               in_ns(frame.start), in_ns(frame.end), fmt::join(frame.written, ", "),
               fmt::join(frame.read, ", "), dump(frame.meaning),
               frame.keys.empty() ? "" : R"(, "keys": )" + dump(frame.keys),
               frame.bytes_left_out == 0
                   ? ""
                   : fmt::format(R"(, "bytes_left_out": {})", frame.bytes_left_out))
        << '\n';
}

} // namespace tm16sim
