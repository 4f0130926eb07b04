// The functions that halt and resume the AVR for a debugger.

#include "tm16sim/avr/debug_target.hpp"

#include "tm16sim/avr/data_access.hpp"
#include "tm16sim/debug/run_control.hpp"

#include <string>
#include <utility>

namespace tm16sim::avr {

void debug_target::attach(debug::code_map& code, debug::run_control* control) {
    call_tracker& calls = calls_ ? *calls_ : calls_.emplace(cpu_, code);
    debugger_ = control;
    if (control != nullptr) {
        cpu_.run_instead = [this] { return run_one(); };
        calls.on_interrupt = [control](std::uint32_t pc, std::uint32_t sp) {
            control->on_interrupt(pc, sp);
        };
    }
}

const debug::code_path* debug_target::current_path() {
    return calls_ ? calls_->walk(program_counter()) : nullptr;
}

// The core is stuck if it spins in an endless loop with interrupts off. avr-libc enters such a loop
// when main() returns, but the stack is then empty. That loop is a normal exit and does not count
// as being stuck.
bool debug_target::is_stuck() const {
    return cpu_->state == cpu_Running && cpu_.is_idle() && cpu_->sreg[S_I] == 0 &&
           cpu_.stack_pointer() != cpu_->ramend;
}

void debug_target::wait_for_kernel() {
    if (!in_instruction_) {
        advance_pins();
    }
    sync_with_kernel();
}

/// Runs one instruction, and returns the address of the next.
avr_flashaddr_t debug_target::run_one() {
    if (debugger_->check_edges) {
        advance_pins(); // The SPI generates its edges lazily, so it must catch up first.
    }
    debugger_->before_instruction(cpu_->pc);
    avr_flashaddr_t next = cpu_->pc;
    if (!jump_ && !reset_wanted_) {
        const data_access access =
            debugger_->points.watchpoints.empty() ? data_access{} : next_access(cpu_);
        in_instruction_ = true;
        next = cpu_.run_one_instruction();
        in_instruction_ = false;
        // On the AVR, GDB expects a watchpoint to halt the core after the instruction.
        if (access.size != 0 && !jump_ && !reset_wanted_ &&
            debugger_->points.triggered_by(data_space + access.address, access.size,
                                           access.writes)) {
            const avr_flashaddr_t done = std::exchange(cpu_->pc, next);
            debugger_->on_data_access(data_space + access.address, access.size, access.writes);
            debugger_->on_restart();
            cpu_->pc = done;
        }
    }
    if (reset_wanted_) {
        cpu_.end_run();
    } else if (jump_) {
        next = *jump_;
        jump_.reset();
        debugger_->on_restart();
    }
    return next;
}

void debug_target::pause_at_edge() {
    if (in_instruction_ && !acting_for) {
        debugger_->after_device_access();
    }
}

bool debug_target::between_runs(bool alive) {
    if (debugger_ == nullptr) {
        return alive;
    }
    if (cpu_.crash()) {
        pause_at_crash();
    } else if (cpu_->state == cpu_Sleeping && !reset_wanted_) {
        debugger_->while_idle();
    }
    // While a debugger is attached, an idle core keeps running, so that the user can still halt it.
    return obey_debugger() || alive || (!cpu_.has_ended() && debugger_->is_attended());
}

// Continuing after a crash makes sense only if the debugger has changed a register or memory. Until
// it has, the core reports the same crash again.
void debug_target::pause_at_crash() {
    const std::string cause = cpu_.crash().value_or("");
    const bool is_illegal = cause.find("illegal instruction") != std::string::npos;
    for (was_changed_ = false; !was_changed_ && !reset_wanted_;) {
        if (!debugger_->on_fault(
                is_illegal ? debug::stop_reason::sigill : debug::stop_reason::sigsegv, cause)) {
            return;
        }
    }
    jump_ = program_counter();
}

bool debug_target::await_restart() {
    while (debugger_ != nullptr) {
        debugger_->while_idle();
        if (obey_debugger()) {
            return true;
        }
        sc_core::wait(woken_);
    }
    return false;
}

/// Performs a reset or a jump if the debugger has requested one. Returns whether it did so.
bool debug_target::obey_debugger() {
    const std::optional<avr_flashaddr_t> target = std::exchange(jump_, std::nullopt);
    if (std::exchange(reset_wanted_, false)) {
        cpu_.reset_by_pin();
    } else if (target) {
        cpu_.restart_at(*target);
    } else {
        return false;
    }
    debugger_->on_restart();
    return true;
}

} // namespace tm16sim::avr
