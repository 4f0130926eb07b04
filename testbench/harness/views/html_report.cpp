#include "harness/views/html_report.hpp"

#include "harness/views/page_data.hpp"
#include "harness/views/report_page_text.hpp"

#include <algorithm>
#include <array>
#include <ostream>

// Converts the history of a run into the JSON that is embedded in the --html report.
// page/report.d.ts declares the types of the JSON objects.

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

/// Lists the wires. If the bus has several display modules, their STB wires are numbered from 1.
json wires_json(const std::vector<bus_probe::wire>& wires) {
    // The order is that of bus_probe::role.
    constexpr std::array uses{"select", "clock", "data", "output"};
    const auto selects = [](const auto& wire) { return wire.use == bus_probe::role::select; };
    const bool several = std::count_if(wires.begin(), wires.end(), selects) > 1;
    unsigned number = 0;
    return json_list(wires, [&](const bus_probe::wire& wire) {
        return json{
            {"name", wire.name + (several && selects(wire) ? std::to_string(++number) : "")},
            {"use", uses.at(static_cast<std::size_t>(wire.use))}};
    });
}

/// Lists the changes of the wires. Where changes were dropped, a sample with an empty string of
/// levels marks the start of the gap.
json samples_json(const excerpts<bus_probe::change>::numbered& changes) {
    json samples = json::array();
    std::uint64_t expected = 0;
    for (const auto& [number, change] : changes) {
        if (number != expected) {
            samples.push_back({samples.back().front(), ""});
        }
        samples.push_back({in_ns(change.time), change.levels});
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
    const tm16xx::link_layout link =
        run.chip.commands() != nullptr ? run.chip.commands()->link : tm16xx::link_layout{};
    return {{"input", run.input},
            {"chip", run.chip.name()},
            {"board", run.board.name},
            {"end", in_ns(run.end)},
            {"diagnosis", diagnosis_json(run)},
            {"interrupted", run.interrupted},
            {"uart", run.uart.substr(uart_left_out)},
            {"looks", json_list(history.looks().entries(), timed_look_json)},
            {"frames", json_list(frames, numbered_frame_json)},
            {"keys", json_list(keys, key_json)},
            {"keyNames", json_list(run.board.keys, [](const auto& key) { return key.name; })},
            {"wires", wires_json(history.bus().wires())},
            {"link",
             {{"twoWire", link.two_wire},
              {"msbFirst", link.msb_first},
              {"acknowledges", link.acknowledges}}},
            {"scan", history.scan().to_json()},
            {"samples", samples_json(changes)},
            {"leftOut",
             {{"frames", history.frame_count() - frames.size()},
              {"keys", history.keys().count() - keys.size()},
              {"edges", history.bus().changes().count() - changes.size()},
              {"uartBytes", uart_left_out},
              {"scanStep", in_ns(history.scan().resolution())},
              {"lookStep", in_ns(history.looks().step())}}}};
}

} // namespace

void html_report::write(std::ostream& out, const run_record& run) const {
    write_page(out, report_page_text, run.board, run.picture, report_json(*this, run));
}

} // namespace tm16sim
