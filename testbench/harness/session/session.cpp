// Connects one device to the scenario runner, the observer, the live page and the output files.

#include "harness/session/session.hpp"

#include "harness/io/text.hpp"
#include "harness/reports/diagnosis.hpp"

#include <fmt/format.h>
#include <tm16xx/serial_device.hpp>

#include <iostream>

namespace tm16sim {

session::session(run_options chosen) : chosen_{std::move(chosen)}, settings_{chosen_.config} {
    board_choice choice = choose_board(chosen_.chip, chosen_.board.value_or("generic"));
    chip_ = choice.chip;
    notes_ = std::move(choice.notes);
    settings_.board = std::move(choice.board);
    if (settings_.oscillator_hz && chip_.commands() == nullptr) {
        throw user_error{"--oscillator", "the " + chip_.name() + " has no oscillator"};
    }
    script_ = load_scenario();
    if (chosen_.serve) {
        server_ = std::make_unique<page_server>(*chosen_.serve);
    }
}

std::optional<scenario> session::load_scenario() {
    if (!chosen_.scenario) {
        return std::nullopt;
    }
    const std::string& file = *chosen_.scenario;
    scenario script =
        parse_scenario(chosen_.piped_scenario ? decode_text(*chosen_.piped_scenario, file, &notes_)
                                              : read_text(file, &notes_),
                       file);
    notes_.insert(notes_.end(), script.notes.begin(), script.notes.end());
    for (scenario_step& step : script.steps) {
        if (auto* key = std::get_if<steps::key>(&step.action)) {
            if (chosen_.has_modules && starts_with(key->name, "1.")) {
                key->name.erase(0, 2); // The keys of the first module are named without a prefix.
            }
            key->name = resolve_key_name(*settings_.board, key->name);
        }
    }
    if (chosen_.knows_board()) { // Otherwise the check has to wait for attach().
        check_scenario(script, chosen_.source, chip_, *settings_.board);
    }
    return script;
}

// A board file need not list its keys. If the scenario names a matrix position such as K1/KS2 at
// which the board has no key, a key is added there.
std::string session::resolve_key_name(tm16xx::board& board, const std::string& typed) {
    std::string key = board.find_key(typed) != nullptr ? typed : ascii_forms(typed);
    auto place = board.find_key(key) == nullptr ? key_at(chip_, key) : std::nullopt;
    if (!place) {
        return key;
    }
    place->name = fmt::format("K{}/KS{}", place->k + 1, place->ks + 1);
    if (board.find_key(place->name) == nullptr) {
        if (chip_.commands()->link.two_wire) {
            place->name = chip_.commands()->keys.name_of(place->k, place->ks);
        }
        board.keys.push_back(*place);
        notes_.push_back(
            fmt::format("the board {} has no key at {}, so one was added for the scenario",
                        board.name, place->name));
    }
    return place->name;
}

void session::attach(tm16xx::device& device, surroundings* around) {
    around_ = around;
    adopt_device(device);
    if (script_) {
        check_scenario(*script_, chosen_.source, chip_, device.wiring());
        reserve_surroundings(*script_, around);
    }
    outputs_.attach(device);

    // The session's SystemC modules are named after the device, so that two sessions do not use the
    // same names.
    const auto name = [&](const char* job) {
        return std::string{
            sc_core::sc_gen_unique_name((device.basename() + std::string{job}).c_str(), true)};
    };
    const auto press = [this](const std::string& key, bool pressed) { set_key(key, pressed); };
    freezer_.emplace(name("_freezer").c_str(), frozen_);
    freezer_->while_frozen = [this] {
        if (while_frozen) {
            while_frozen();
        }
    };
    observer_.emplace(name("_observer").c_str(), device, chosen_.source != driver::scenario);
    if (script_) {
        runner_.emplace(name("_scenario").c_str(), *script_, *observer_, around, press,
                        settings_.seed);
    }
    if (server_) {
        const std::string address = server_->address();
        page_.emplace(name("_page").c_str(), std::move(server_), *observer_, around,
                      live_page::heading{chosen_.input, chip_.name()}, press, frozen_);
        page_->freeze = [this](bool paused) { set_reason_to_freeze(paused_by_page_, paused); };
        page_->so_far = [this] { return so_far(); };
        std::cerr << "The live panel is at " + address + '\n';
    }
    device.on_frame([this](const tm16xx::frame& frame) {
        if (finished_) {
            return;
        }
        observer_->add_frame(frame);
        outputs_.add_frame(frame);
        if (page_) {
            page_->add_frame(frame);
        }
    });
}

// A platform may build its device with any chip and board, unless the options name a specific chip
// or board.
void session::adopt_device(const tm16xx::device& device) {
    const chip_type built = chip_type::of(device).value_or(chip_);
    const auto require = [&](const char* option, const std::string& asked,
                             const std::string& found) {
        if (asked != found) {
            throw user_error{option, fmt::format("this option asks for {}, but {} was built as {}. "
                                                 "Build the device from chip() and settings()",
                                                 asked, device.name(), found)};
        }
    };
    if (chosen_.chip || chosen_.board) {
        require(chosen_.chip ? "--chip" : "--board", chip_.name(), built.name());
    }
    if (chosen_.board) {
        require("--board", settings_.board->name, device.wiring().name);
    }
    if (chosen_.config.level != tm16xx::abstraction::frames &&
        dynamic_cast<const tm16xx::serial_device*>(&device) == nullptr) {
        throw user_error{"--level",
                         fmt::format("{} has no levels of abstraction to choose from, because its "
                                     "chip is always driven through its pins",
                                     device.name())};
    }
    chip_ = built;
    if (script_ && !chip_type::of(device)) {
        refuse_register_steps(*script_);
    }
}

void session::set_key(const std::string& key, bool pressed) {
    watched().device().set_key(key, pressed);
    watched().add_key(key, pressed);
    outputs_.add_key(key, pressed);
    if (page_) {
        page_->add_key(key, pressed);
    }
}

void session::freeze(bool frozen) {
    set_reason_to_freeze(halted_by_debugger_, frozen);
}

void session::set_reason_to_freeze(bool& reason, bool holds) {
    const std::lock_guard lock{freeze_mutex_};
    reason = holds;
    frozen_ = halted_by_debugger_ || paused_by_page_;
    if (freezer_) {
        freezer_->flag_changed();
    }
}

run_record session::so_far(run_record run) {
    if (host_notes) {
        const std::vector<std::string> notes = host_notes();
        run.notes.insert(run.notes.end(), notes.begin(), notes.end());
    }
    if (runner_) {
        run.expectations = runner_->results_so_far();
    }
    add_results(run);
    run.running = true;
    diagnose(run);
    return run;
}

run_record session::finish(run_record run) {
    watched().device().finish();
    if (runner_) {
        run.expectations = runner_->results();
    }
    add_results(run);
    add_ending(run);
    diagnose(run);
    finished_ = true;
    if (page_) {
        page_->end(run);
    }
    outputs_.finish(run);
    return run;
}

void session::add_results(run_record& run) {
    run.input = chosen_.input;
    run.scenario = script_ ? script_->file : "";
    run.chip = chip_;
    run.notes.insert(run.notes.end(), notes_.begin(), notes_.end());
    watched().record(run);
}

void session::add_ending(run_record& run) {
    if (around_ != nullptr && around_->untyped() > 0) {
        run.notes.push_back(fmt::format("{} typed bytes had not reached the firmware when the run "
                                        "ended, so the firmware's UART receiver may be disabled",
                                        around_->untyped()));
    }
    if (run.interrupted) {
        run.notes.push_back("the run was interrupted at " + tm16xx::format_time(run.end));
    }
    if (runner_ && !runner_->finished()) {
        run.notes.push_back(
            fmt::format("the run ended at {}, while the scenario was still in line {} of {}",
                        tm16xx::format_time(run.end), runner_->line(), run.scenario));
    }
}

} // namespace tm16sim
