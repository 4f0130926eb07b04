// Records the chip's registers over time, from which the HTML report draws the SEG and GRID pins.

#include "harness/views/scan_history.hpp"

#include "harness/boards/chip_type.hpp"
#include "harness/boards/module_row.hpp"
#include "harness/views/page_data.hpp"

#include <fmt/format.h>
#include <tm16xx/kernel.hpp>
#include <tm16xx/protocol.hpp>

#include <sysc/kernel/sc_dynamic_processes.h>

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

/// Returns the pin states over one scan period, assuming that every RAM bit is set and the key scan
/// is running. The page masks these states with the real contents of the RAM.
nlohmann::json schedule_json(const tm16xx::chip_descriptor& chip,
                             const tm16xx::display_control& control) {
    nlohmann::json steps = nlohmann::json::array();
    for (const auto& [grid, segments, grids] : tm16xx::scan_schedule(chip, control)) {
        steps.push_back({grid ? static_cast<int>(*grid) : -1, segments, grids});
    }
    return steps;
}

template <typename Name>
nlohmann::json pins_json(unsigned lines, const Name& name_of) {
    nlohmann::json pins = nlohmann::json::array();
    for (unsigned line = 0; lines >> line != 0; ++line) {
        if ((lines >> line & 1U) != 0) {
            pins.push_back({{"name", name_of(line)}, {"line", line}});
        }
    }
    return pins;
}

} // namespace

scan_history::scan_history(tm16xx::device& device, tm16xx::config settings)
    : device_{device}, settings_{std::move(settings)} {
    constexpr std::size_t max_states = 10'000;
    const auto chip = chip_type::of(device);
    if (!chip || chip->commands() == nullptr) {
        return;
    }
    const std::size_t count = modules_of(device).size();
    modules_.assign(count, thinned_series<tm16xx::chip_state>{max_states / count});

    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&device.picture_changed());
    options.set_sensitivity(&transaction_ended_);
    sc_core::sc_spawn([this] { look(); }, nullptr, &options);
}

void scan_history::look() {
    const std::vector<tm16xx::device*> devices = modules_of(device_);
    for (std::size_t n = 0; n < modules_.size(); ++n) {
        const auto state = chip_type::state_of(*devices[n]).state;
        const auto& before = modules_[n].entries();
        if (state && (before.empty() || before.back().second.ram.bytes != state->ram.bytes ||
                      !(before.back().second.control == state->control))) {
            modules_[n].add(tm16xx::now(), *state);
        }
    }
}

tm16xx::picoseconds scan_history::resolution() const {
    tm16xx::picoseconds coarsest{};
    for (const auto& module : modules_) {
        coarsest = std::max(coarsest, module.step());
    }
    return coarsest;
}

nlohmann::json scan_history::to_json() const {
    const auto type = chip_type::of(device_);
    if (modules_.empty() || !type) {
        return nullptr;
    }
    const tm16xx::chip_descriptor& chip = *type->commands();
    nlohmann::json schedules = nlohmann::json::object();
    unsigned segments = 0;
    unsigned grids = 0;
    const auto registers_json = [&](const auto& entry) {
        const auto& [time, state] = entry;
        const tm16xx::display_control& control = state.control;
        const std::string schedule =
            fmt::format("{}x{}", control.grids, control.display_on ? control.duty_sixteenths : 0);
        if (!schedules.contains(schedule)) {
            schedules[schedule] = schedule_json(chip, control);
        }
        // Some pins are a SEG in one display mode and a GRID in another. The waveform shows such a
        // pin once for each role that the pin has while the display is on.
        if (control.display_on || &entry == &modules_.front().entries().back()) {
            segments |= chip.segments_with(control.grids);
            grids |= (1U << control.grids) - 1;
        }
        std::vector<unsigned> words;
        for (unsigned grid = 0; grid < control.grids; ++grid) {
            words.push_back(tm16xx::segments_shown(state, grid, chip));
        }
        return nlohmann::json{{"time", in_ns(time)},
                              {"start", in_ns(control.scan_start)},
                              {"keysFrom", in_ns(control.key_scan_start)},
                              {"schedule", schedule},
                              {"words", words}};
    };
    const nlohmann::json modules = json_list(
        modules_, [&](const auto& module) { return json_list(module.entries(), registers_json); });
    const double slot_ns =
        1e9 * settings_.cycles_per_slot / settings_.oscillator_hz.value_or(chip.oscillator_hz);
    return {{"step", slot_ns / tm16xx::scan_outputs::per_slot},
            {"commonAnode", chip.outputs.common_anode},
            {"stepsPerSlot", tm16xx::scan_outputs::per_slot},
            {"segments", pins_json(segments & chip.segment_pins,
                                   [&](unsigned line) { return chip.segment_name(line); })},
            {"grids", pins_json(grids & chip.bonded_grids(),
                                [&](unsigned line) { return chip.grid_name(line); })},
            {"schedules", schedules},
            {"modules", modules}};
}

} // namespace tm16sim
