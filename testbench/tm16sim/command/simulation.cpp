#include "tm16sim/command/simulation.hpp"

#include "harness/io/quantity.hpp"
#include "tm16sim/host/interrupt.hpp"
#include "tm16sim/terminal/live_view.hpp"

#include <tm16xx/kernel.hpp>

namespace tm16sim {

using tm16xx::now;
using tm16xx::to_sc_time;

simulation::simulation(const options& chosen, const host_factory& make_host)
    : chosen_{chosen}, session_{chosen.run}, host_{make_host(request())},
      console_{session_.outputs().uses_standard_output()}, end_{chosen.time} {
    if (chosen.live && session_.outputs().uses_standard_output()) {
        throw user_error{"--live needs standard output, so no other output can go there"};
    }
    if (!end_ && chosen.action == command::run && !chosen.run.scenario && !chosen.live &&
        !chosen.run.serve) {
        end_ = options::default_time;
    }
    session_.attach(host_->device(), host_->around());
    if (scenario_runner* runner = session_.runner()) {
        runner->drive_pins = [this](const step_action& step) { return host_->drive_pins(step); };
        runner->on_end = sc_core::sc_pause;
    }
    host_->on_uart = [this](char byte) { session_.watched().add_uart(byte); };
    host_->on_input_end = [this] {
        session_.watched().end_traffic();
        sc_core::sc_pause();
    };
    host_->on_crash = [this](const std::string& cause) {
        ending_.crash = cause;
        sc_core::sc_pause();
    };
    session_.watched().ask_host = [this] { return host_->account(); };
    session_.host_notes = [this] { return host_->notes(); };
    host_->join(session_);
}

host_request simulation::request() const {
    host_request completed = chosen_.request;
    completed.chip = session_.chip();
    completed.config = session_.settings();
    return completed;
}

exit_status simulation::run() {
    simulate();
    ending_.notes = host_->notes();
    const run_record run = session_.finish(ending_);
    print_uart();
    console_.end();
    return print_summary(session_, run);
}

std::vector<std::string> simulation::run_quietly() {
    simulate();
    console_.end();
    return host_->notes();
}

// The kernel runs in slices, so that the wall clock's business needs no simulated event.
void simulation::simulate() {
    std::optional<live_view> live;
    if (chosen_.live) {
        live.emplace(
            host_->device(), chosen_.run.input,
            [this](const std::string& key, bool pressed) { session_.set_key(key, pressed); });
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    while (!over() && !interrupt_requested()) {
        advance();
        session_.outputs().check();
        if (!live) {
            print_uart();
            console_.show_progress(now(), share_done());
        } else if (!live->update(now(), session_.watched().uart_from(0))) {
            break;
        }
    }
    ending_.interrupted = interrupt_requested() ? !over() : was_interrupted();
    host_->stop();
    while (sc_core::sc_pending_activity_at_current_time()) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
}

void simulation::advance() {
    const sc_core::sc_time left = to_sc_time(end_.value_or(max_simulated_time) - now());
    const sc_core::sc_time idle =
        chosen_.live ? sc_core::SC_ZERO_TIME : sc_core::sc_time_to_pending_activity();
    sc_core::sc_start(std::min(left, std::min(left, idle) + to_sc_time(wall_clock::slice)));
}

bool simulation::over() {
    if (ending_.crash || now() >= end_.value_or(max_simulated_time)) {
        return true;
    }
    if (end_) {
        return false;
    }
    const scenario_runner* runner = session_.runner();
    const driver source = chosen_.run.source;
    if (source == driver::guest && session_.watched().traffic_ended()) {
        return true;
    }
    if (source == driver::capture || source == driver::client) {
        return session_.watched().traffic_ended() && (runner == nullptr || runner->finished());
    }
    return runner != nullptr && runner->finished();
}

std::optional<double> simulation::share_done() const {
    return end_ ? std::chrono::duration<double>{now()} / *end_ : host_->progress();
}

void simulation::print_uart() {
    console_.print_uart(session_.watched().uart_from(uart_printed_));
    uart_printed_ = session_.watched().uart_count();
}

} // namespace tm16sim
