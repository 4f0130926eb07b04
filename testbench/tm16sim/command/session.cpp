#include "tm16sim/command/session.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/text.hpp"
#include "harness/scenario/check.hpp"
#include "tm16sim/command/interrupt.hpp"
#include "tm16sim/terminal/live_view.hpp"

#include <tm16xx/kernel.hpp>

#include <fmt/format.h>

namespace tm16sim {
namespace {

using tm16xx::now;
using tm16xx::to_sc_time;

host_request complete_request(const options& chosen) {
    board_choice choice = choose_board(chosen.chip, chosen.board);
    host_request request = chosen.request;
    request.chip = choice.chip;
    request.config.board = std::move(choice.board);
    if (request.config.oscillator_hz && request.chip.commands() == nullptr) {
        throw user_error{"--oscillator", "the " + request.chip.name() + " has no oscillator"};
    }
    return request;
}

} // namespace

session::session(const options& chosen, const host_factory& make_host)
    : chosen_{chosen}, request_{complete_request(chosen)}, script_{load_scenario()},
      host_{make_host(request_)}, observer_{"observer", host_->device(),
                                            chosen.action != command::script},
      outputs_{chosen, host_->device()}, console_{outputs_.uses_standard_output()},
      end_{chosen.time} {
    if (chosen.live && outputs_.uses_standard_output()) {
        throw user_error{"--live needs standard output, so no other output can go there"};
    }
    if (!end_ && chosen.action == command::run && !script_ && !chosen.live) {
        end_ = options::default_time;
    }
    if (script_) {
        runner_.emplace(
            "scenario", *script_, observer_,
            [this](const std::string& key, bool pressed) { set_key(key, pressed); },
            request_.config.seed);
        runner_->drive_pins = [this](const step_action& step) { return host_->drive_pins(step); };
        runner_->on_end = sc_core::sc_pause;
    }
    host_->device().on_frame([this](const tm16xx::frame& frame) {
        observer_.add_frame(frame);
        outputs_.add_frame(frame);
    });
    host_->on_uart = [this](char byte) { observer_.add_uart(byte); };
    host_->on_input_end = [this] {
        observer_.end_traffic();
        sc_core::sc_pause();
    };
    host_->on_crash = [this](const std::string& cause) {
        crash_ = cause;
        sc_core::sc_pause();
    };
}

run_record session::run() {
    simulate();
    host_->device().finish();
    run_record run = record();
    outputs_.finish(run);
    print_uart();
    console_.print_summary(run, chosen_.timing);
    return run;
}

std::optional<scenario> session::load_scenario() {
    if (!chosen_.scenario) {
        return std::nullopt;
    }
    const driver source = chosen_.action == command::run      ? driver::firmware
                          : chosen_.action == command::replay ? driver::capture
                                                              : driver::scenario;
    scenario script = parse_scenario(read_text(*chosen_.scenario), *chosen_.scenario);
    tm16xx::board& board = *request_.config.board;
    for (scenario_step& step : script.steps) {
        if (auto* key = std::get_if<steps::key>(&step.action)) {
            key->name = name_on(board, key->name);
        }
    }
    check_scenario(script, source, request_.chip, board);
    return script;
}

// A board file need not list its keys, so a place that the chip scans gets one if it has none.
std::string session::name_on(tm16xx::board& board, const std::string& key) {
    auto place = board.find_key(key) == nullptr ? key_at(request_.chip, key) : std::nullopt;
    if (!place) {
        return key;
    }
    place->name = fmt::format("K{}/KS{}", place->k + 1, place->ks + 1);
    if (board.find_key(place->name) == nullptr) {
        board.keys.push_back(*place);
        notes_.push_back(
            fmt::format("the board {} has no key at {}, so one was added for the scenario",
                        board.name, place->name));
    }
    return place->name;
}

void session::set_key(const std::string& key, bool pressed) {
    host_->device().set_key(key, pressed);
    outputs_.add_key(key, pressed);
}

// The kernel runs in slices, so that the wall clock's business needs no simulated event.
void session::simulate() {
    std::optional<live_view> live;
    if (chosen_.live) {
        live.emplace(host_->device(), request_.input,
                     [this](const std::string& key, bool pressed) { set_key(key, pressed); });
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    while (!over() && !interrupt_requested()) {
        advance();
        outputs_.check();
        if (!live) {
            print_uart();
            console_.show_progress(now(), share_done());
        } else if (!live->update(now(), observer_.uart_from(0))) {
            break;
        }
    }
    interrupted_ = interrupt_requested() && !over();
    while (sc_core::sc_pending_activity_at_current_time()) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
}

void session::advance() {
    const sc_core::sc_time left = to_sc_time(end_.value_or(max_simulated_time) - now());
    const sc_core::sc_time idle =
        chosen_.live ? sc_core::SC_ZERO_TIME : sc_core::sc_time_to_pending_activity();
    sc_core::sc_start(std::min(left, std::min(left, idle) + to_sc_time(live_view::slice)));
}

bool session::over() const {
    if (crash_ || now() >= end_.value_or(max_simulated_time)) {
        return true;
    }
    if (end_) {
        return false;
    }
    if (chosen_.action == command::replay) {
        return observer_.traffic_ended() && (!runner_ || runner_->finished());
    }
    return runner_ && runner_->finished();
}

std::optional<double> session::share_done() const {
    return end_ ? std::chrono::duration<double>{now()} / *end_ : host_->progress();
}

void session::print_uart() {
    console_.print_uart(observer_.uart_from(uart_printed_));
    uart_printed_ = observer_.uart_count();
}

run_record session::record() {
    run_record run;
    run.input = request_.input;
    run.chip = request_.chip;
    run.crash = crash_;
    run.interrupted = interrupted_;
    run.notes = host_->notes();
    run.notes.insert(run.notes.end(), notes_.begin(), notes_.end());
    observer_.record(run);
    if (interrupted_) {
        run.notes.push_back("interrupted at " + tm16xx::format_time(run.end));
    }
    if (runner_) {
        run.scenario = script_->file;
        run.expectations = runner_->results();
        if (!runner_->finished()) {
            run.notes.push_back(fmt::format("the run ended at {}, in line {} of {}",
                                            tm16xx::format_time(run.end), runner_->line(),
                                            run.scenario));
        }
    }
    return run;
}

} // namespace tm16sim
