#include "tm16sim/debug/gdb_server.hpp"

#include <tm16xx/kernel.hpp>

#include <utility>

namespace tm16sim::debug {

using namespace std::chrono_literals;

gdb_server::gdb_server(const sc_core::sc_module_name& name, std::unique_ptr<connection> link,
                       target& cpu, session& run)
    : sc_module{name}, link_{std::move(link)}, cpu_{cpu}, session_{run} {
    // Monitor commands build reports on this thread, which needs a large stack.
    constexpr std::size_t stack_bytes = 1 << 20;
    TM16XX_HAS_PROCESS(gdb_server);
    SC_THREAD(serve);
    set_stack_size(stack_bytes);
}

void gdb_server::serve() {
    halt_cpu();
    while (!killed_) {
        if (!control_.halted()) {
            // If no event is pending, slow simulated time down to the wall clock, so that it does
            // not race ahead while the user is thinking.
            const bool is_idle = stub_ && !sc_core::sc_pending_activity();
            wait(sc_core::sc_time{1, sc_core::SC_MS}, control_.halt_event());
            if (!control_.halted()) {
                exchange(is_idle ? 1ms : 0ms);
            }
        } else if (stub_ && stub_->awaits_stop()) {
            session_.freeze(true);
            stub_->report_stop(*control_.halted());
            exchange(0ms);
        } else if (session_.frozen()) {
            exchange(2ms);
            wait(sc_core::SC_ZERO_TIME);
        } else {
            return; // Something else is ending the run, such as Ctrl-C in the run's terminal.
        }
    }
}

void gdb_server::exchange(std::chrono::milliseconds timeout) {
    if (stub_) {
        link_->send(stub_->take_output());
    }
    const std::optional<std::string> bytes = link_->exchange(timeout);
    // An IDE may open and close the port only to test it. A conversation with GDB therefore begins
    // when the first byte arrives, and not when a client connects.
    if (bytes && !bytes->empty()) {
        if (!stub_) {
            begin_conversation();
        }
        stub_->receive(*bytes);
        link_->send(stub_->take_output());
    }
    if (stub_ ? !bytes || stub_->has_ended() : !bytes && !link_->port()) {
        end_conversation();
    }
}

void gdb_server::begin_conversation() {
    debugging_ = true;
    halt_cpu();
    stub_.emplace(cpu_, control_.points, static_cast<stub::controls&>(*this));
}

void gdb_server::end_conversation() {
    killed_ = stub_ && stub_->has_killed();
    stub_.reset();
    if (link_->port()) {
        link_->hang_up();
    }
    debugging_ = false;
    session_.freeze(false);
    // A CPU that is halted at a fault must be released even after `kill`, so that the run reports
    // the crash.
    if (!killed_ || control_.is_at_fault()) {
        control_.release();
    }
    sc_core::sc_pause(); // The main loop must decide again when the run ends.
}

void gdb_server::halt_cpu() {
    if (!control_.halted()) {
        control_.request_stop({});
        wait(control_.halt_event());
    }
    session_.freeze(true);
}

void gdb_server::resume(std::optional<step_range> step) {
    session_.freeze(false);
    control_.resume(step);
}

void gdb_server::interrupt() {
    if (!control_.halted()) {
        control_.request_stop({stop_reason::sigint});
    }
}

// The CPU may have to finish an instruction before it can reset. That takes simulated time, so the
// CPU is resumed and then halted again.
void gdb_server::reset() {
    // Asking for the findings makes the device process its queued edges.
    session_.watched().device().findings();
    resetting_ = true;
    cpu_.request_reset();
    resume(std::nullopt);
    halt_cpu();
    session_.watched().device().findings();
    resetting_ = false;
}

void gdb_server::report_exit(int status) {
    if (stub_) {
        stub_->report_exit(status);
        link_->send(stub_->take_output());
    }
}

} // namespace tm16sim::debug
