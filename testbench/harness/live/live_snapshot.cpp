// Converts a snapshot of the run into the JSON that the live page polls for.

#include "harness/live/live_snapshot.hpp"

#include "harness/io/encoding.hpp"
#include "harness/live/ram_table.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/page_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace tm16sim {

void live_snapshot::set_record(run_record run) {
    constexpr std::size_t max_expectations = 200;
    record = std::move(run);
    record.uart = {};
    record.texts = {};
    record.board = {};
    if (auto& checks = record.expectations; checks.size() > max_expectations) {
        std::stable_partition(checks.begin(), checks.end(),
                              [](const auto& c) { return !c.passed; });
        record.notes.push_back(
            fmt::format("this page lists {} of the {} expectations, the failed ones first",
                        max_expectations, checks.size()));
        checks.resize(max_expectations);
    }
}

nlohmann::json live_snapshot::to_json() const {
    // During the run, a blinking display must not be reported as dark in its off phase.
    constexpr std::chrono::seconds longest_blink{1};
    run_record shown = record;
    if (last_lit && !ended &&
        (paused ? *last_lit >= record.end : time - *last_lit < longest_blink)) {
        shown.why_dark.reset();
    }

    std::vector<std::string> settings;
    for (const device_state& module : modules) {
        if (module.state) {
            settings.push_back(fmt::format("{} grids, {}", module.state->control.grids,
                                           describe_duty(module.state->control)));
        }
    }
    std::uint64_t number = frame_count;
    return {
        {"look", look_json(time, run_history::look{picture})},
        {"slow", slow},
        {"paused", paused},
        {"ended", ended},
        {"pressed", pressed},
        {"diagnosis", diagnosis_json(shown, paused && record.end == time)},
        {"settings", settings},
        {"ram", ram_contents_json(record.chip, modules)},
        {"frames",
         json_list(frames, [&](const auto& frame) { return frame_json(--number, frame); })},
        {"uart", with_gbk_decoded(uart)},
    };
}

} // namespace tm16sim
