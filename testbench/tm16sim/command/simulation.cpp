// The main loop of tm16sim, which runs the SystemC kernel and decides when the run is over.

#include "tm16sim/command/simulation.hpp"

#include "harness/io/quantity.hpp"
#include "tm16sim/command/restart.hpp"
#include "tm16sim/host/inspector.hpp"
#include "tm16sim/host/interrupt.hpp"
#include "tm16sim/terminal/live_view.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <thread>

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
        end_is_default_ = true;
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
    // While a debugger or the live page has frozen simulated time, sc_start() would not return by
    // itself. Pausing the kernel lets the main loop handle Ctrl-C and --live.
    session_.while_frozen = sc_core::sc_pause;
    if (live_page* page = session_.page()) {
        // A QEMU guest cannot be paused, because its own clock would keep running.
        page->allow({chosen.run.source != driver::guest, can_restart()});
    }
    host_->join(session_);
    if (inspector* firmware = host_->inspection()) {
        firmware->join(session_);
    }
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
    live_page* page = session_.page();
    // The live page normally stays available after the run. That is not possible for the `pipe`
    // command, whose client waits for this process to exit.
    const bool serve_on = page != nullptr && !was_interrupted() && !user_quit_ &&
                          chosen_.run.source != driver::client && started_from_terminal();
    if (serve_on) {
        page->allow({false, can_restart(), true});
    }
    const run_record run = session_.finish(ending_);
    print_uart();
    console_.end();
    const exit_status status = print_summary(session_, run);
    if (inspector* firmware = host_->inspection()) {
        firmware->report_exit(status);
    }
    if (serve_on) {
        keep_serving(*page);
    }
    if (page != nullptr && page->restart_requested() && !was_interrupted()) {
        page->pass_address_on();
        restart_process();
    }
    return status;
}

// A restart reads the inputs and writes the outputs again, so the inputs must be regular files, and
// no output may go to standard output. A restart would also break the connection to GDB, QEMU or a
// `pipe` client.
bool simulation::can_restart() const {
    const run_options& run = chosen_.run;
    std::error_code ignored;
    const auto is_file = [&](const std::string& path) {
        return std::filesystem::is_regular_file(path, ignored);
    };
    const bool has_gdb = chosen_.request.gdb_port || chosen_.request.gdb_on_stdio;
    return !has_gdb && run.source != driver::client && run.source != driver::guest &&
           is_file(run.input) && (!run.scenario || is_file(*run.scenario)) &&
           (!run.board || is_builtin_board(*run.board) || is_file(*run.board)) &&
           !session_.outputs().uses_standard_output();
}

void simulation::keep_serving(const live_page& page) {
    if (!page.restart_requested()) {
        std::cerr << "The run has ended. Its page is still being served; press Ctrl-C to quit.\n";
    }
    while (!was_interrupted() && !page.restart_requested()) {
        std::this_thread::sleep_for(std::chrono::milliseconds{20});
    }
}

std::vector<std::string> simulation::run_quietly() {
    simulate();
    console_.end();
    return host_->notes();
}

// The kernel runs in short slices of simulated time. Between slices, this loop handles the
// keyboard, signals and console output, so none of these needs a SystemC event.
void simulation::simulate() {
    std::optional<live_view> live;
    if (chosen_.live) {
        live.emplace(
            host_->device(), chosen_.run.input,
            [this](const std::string& key, bool pressed) { session_.set_key(key, pressed); });
    }
    live_page* page = session_.page();
    const auto restarting = [page] { return page != nullptr && page->restart_requested(); };
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    while (!over() && !interrupt_requested() && !restarting() && !user_quit_) {
        advance();
        session_.outputs().check();
        if (live) {
            user_quit_ = !live->update(now(), session_.frozen(), session_.watched().uart_from(0));
        } else {
            print_uart();
            if (!session_.frozen()) {
                console_.show_progress(now(), share_done());
            }
        }
    }
    ending_.interrupted = interrupt_requested() || restarting() ? !over() : was_interrupted();
    if (page != nullptr) {
        page->forbid_pause();
    }
    session_.freeze(false);
    host_->stop();
    while (sc_core::sc_pending_activity_at_current_time()) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
}

// The default time limit would cut a debugging session short, so that limit applies only after GDB
// has disconnected or the firmware has finished.
tm16xx::picoseconds simulation::time_limit() {
    const inspector* firmware = host_->inspection();
    const bool is_lifted = end_is_default_ && firmware != nullptr && firmware->is_debugging() &&
                           !session_.watched().traffic_ended();
    return end_ && !is_lifted ? *end_ : max_simulated_time;
}

void simulation::advance() {
    const sc_core::sc_time left = to_sc_time(time_limit() - now());
    // Without --live, the slice is extended by the idle time until the next SystemC event, however
    // long that time is.
    const sc_core::sc_time idle =
        chosen_.live ? sc_core::SC_ZERO_TIME : sc_core::sc_time_to_pending_activity();
    sc_core::sc_start(std::min(left, std::min(left, idle) + to_sc_time(wall_clock::slice)));
}

bool simulation::over() {
    const inspector* firmware = host_->inspection();
    if (ending_.crash || now() >= time_limit() || (firmware != nullptr && firmware->was_killed())) {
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
    return end_ && now() <= *end_ ? std::chrono::duration<double>{now()} / *end_
                                  : host_->progress();
}

void simulation::print_uart() {
    console_.print_uart(session_.watched().uart_from(uart_printed_));
    uart_printed_ = session_.watched().uart_count();
}

} // namespace tm16sim
