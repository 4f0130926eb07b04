#include "tm16sim/debug/run_control.hpp"

namespace tm16sim::debug {

void run_control::before_instruction(std::uint32_t pc) {
    look_at_edges();
    // A step that was interrupted continues when the handler returns. Under an RTOS, another task
    // may reach the same address first, so the stack pointer must match too.
    if (step_resumes_at_ && step_resumes_at_->first == pc &&
        step_resumes_at_->second == cpu_.stack_pointer()) {
        step_resumes_at_.reset();
    }
    const bool step_is_over =
        step_ && has_stepped_ && !step_resumes_at_ && (pc < step_->start || pc >= step_->end);
    if (wanted_ || step_is_over || points.breakpoints.count(pc) != 0) {
        halt(wanted_.value_or(stop_reason{}));
    }
    has_stepped_ = has_stepped_ || !step_resumes_at_;
}

void run_control::on_data_access(std::uint32_t address, std::uint32_t size, bool writes) {
    if (const auto watched = points.triggered_by(address, size, writes)) {
        halt({stop_reason::sigtrap, "", watched});
    }
}

void run_control::after_device_access() {
    // If a halt was requested before this access, it is delayed until the instruction has finished.
    if (has_new_edge_ && check_edges && !wanted_) {
        while_idle();
    }
}

void run_control::while_idle() {
    look_at_edges();
    if (wanted_) {
        halt(*wanted_);
    }
}

bool run_control::on_fault(stop_reason::signal_type signal, const std::string& cause) {
    if (!released_) {
        at_fault_ = true;
        halt({signal, signal == stop_reason::sigtrap ? "" : "The firmware has crashed: " + cause});
        at_fault_ = false;
    }
    return !released_;
}

void run_control::on_interrupt(std::uint32_t pc, std::uint32_t sp) {
    if (step_ && !step_resumes_at_) {
        step_resumes_at_ = {pc, sp};
    }
}

void run_control::look_at_edges() {
    if (std::exchange(has_new_edge_, false) && check_edges) {
        cpu_.wait_for_kernel();
        // An edge on a signal takes a few delta cycles to reach the checks.
        for (int left = 8; left > 0 && sc_core::sc_pending_activity_at_current_time(); --left) {
            sc_core::wait(sc_core::SC_ZERO_TIME);
        }
        if (check_edges) { // The debugger may have detached during the wait.
            check_edges();
        }
    }
}

void run_control::halt(stop_reason reason) {
    cpu_.wait_for_kernel();
    if (wanted_ && reason.message.empty()) {
        reason.message = wanted_->message;
    }
    halted_ = std::move(reason);
    wanted_.reset();
    halt_event_.notify();
    sc_core::wait(resumed_);
}

void run_control::request_stop(stop_reason reason) {
    released_ = false;
    if (!wanted_) {
        wanted_ = std::move(reason);
        cpu_.wake();
    }
}

// The CPU executes the instruction at which it is halted without calling before_instruction()
// again, so that instruction already counts as stepped.
void run_control::resume(std::optional<step_range> step) {
    step_ = step;
    has_stepped_ = true;
    step_resumes_at_.reset();
    halted_.reset();
    resumed_.notify();
}

void run_control::release() {
    points = {};
    check_edges = nullptr;
    wanted_.reset();
    released_ = true;
    resume();
}

} // namespace tm16sim::debug
