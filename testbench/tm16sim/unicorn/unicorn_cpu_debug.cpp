// The debugger support that the RV32 and Cortex-M cores share.
//
// When the debugger halts a CPU, the CPU waits inside a Unicorn hook. It can therefore halt
// anywhere, even within an Arm IT block or a store. Unicorn itself is stopped only if the debugger
// has changed where execution continues.

#include "tm16sim/unicorn/unicorn_cpu.hpp"

#include "harness/io/words.hpp"
#include "tm16sim/debug/run_control.hpp"

#include <utility>

namespace tm16sim {

void unicorn_cpu::attach(debug::code_map& code, debug::run_control* control) {
    walker_.use(code);
    debugger_ = control;
}

const debug::code_path* unicorn_cpu::current_path() {
    return fault_ ? crash_path_ : walker_.walk(position());
}

void unicorn_cpu::add_watch_hook() {
    const uc_cb_hookmem_t on_access = [](uc_engine*, uc_mem_type type, std::uint64_t address,
                                         int size, std::int64_t, void* self) {
        call_back<unicorn_cpu>(self, [&](unicorn_cpu& cpu) {
            cpu.debugger_->on_data_access(static_cast<std::uint32_t>(address),
                                          static_cast<std::uint32_t>(size), type == UC_MEM_WRITE);
            cpu.obey_debugger();
        });
    };
    add_hook(UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE, on_access);
}

bool unicorn_cpu::pause_before(std::uint32_t pc, bool can_stop) {
    debugger_->before_instruction(pc);
    if (code_is_stale_ && can_stop && !jump_) {
        jump_ = pc; // Restart the engine, which may be in the middle of a block of the old code.
    }
    obey_debugger();
    return halted_;
}

void unicorn_cpu::pause_if_idle() {
    if (debugger_ != nullptr) {
        debugger_->while_idle();
        obey_debugger();
    }
}

void unicorn_cpu::pause_after_access() {
    if (!halted_) {
        debugger_->after_device_access();
        obey_debugger();
    }
}

void unicorn_cpu::obey_debugger() {
    if (is_redirected()) {
        halt();
    }
}

bool unicorn_cpu::debugger_allows_shortcuts() {
    if (debugger_->needs_every_instruction()) {
        shortcuts_.interrupt();
        return false;
    }
    if (breakpoints_ != debugger_->points.breakpoints) {
        breakpoints_ = debugger_->points.breakpoints;
        forget_decoded();
    }
    return true;
}

// Marks each instruction that has a breakpoint as reach::anything, so that no shortcut crosses it.
instruction_set unicorn_cpu::with_breakpoints(instruction_set set) {
    set.decode = [this, decode = std::move(set.decode)](std::uint32_t pc) {
        instruction found = decode(pc);
        if (breakpoints_.count(pc) != 0) {
            found.changes.kind = reach::anything;
        }
        return found;
    };
    return set;
}

void unicorn_cpu::note_interrupt(std::uint32_t return_pc) {
    walker_.enter_handler(return_pc);
    if (debugger_ != nullptr) {
        debugger_->on_interrupt(return_pc, stack_pointer());
    }
}

/// Serves the debugger after the CPU has stopped. Returns true if the debugger restarts the CPU.
bool unicorn_cpu::wait_for_restart() {
    engine_.restore_registers();
    while (!is_redirected()) {
        if (fault_) {
            if (!pause_at_fault(*fault_) && !is_redirected()) {
                return false;
            }
        } else if (debugger_->while_idle(); !is_redirected()) { // The firmware has exited.
            wait(woken_);
            keeper_.reset();
        }
    }
    fault_.reset();
    halted_ = code_is_stale_ = false;
    const std::optional<std::uint32_t> target = std::exchange(jump_, std::nullopt);
    if (std::exchange(reset_wanted_, false)) {
        reset();
    } else {
        restart_at(target.value_or(0));
    }
    shortcuts_.interrupt();
    debugger_->on_restart();
    return true;
}

// Continuing after a fault makes sense only if the debugger has changed a register or memory. Until
// it has, the CPU reports the same fault again.
bool unicorn_cpu::pause_at_fault(const std::string& cause) {
    using debug::stop_reason;
    const bool is_breakpoint = cause == "breakpoint" || cause == "ebreak";
    was_changed_ = false;
    const bool attended =
        debugger_->on_fault(is_breakpoint                   ? stop_reason::sigtrap
                            : starts_with(cause, "illegal") ? stop_reason::sigill
                                                            : stop_reason::sigsegv,
                            cause);
    if (attended && !jump_ && (is_breakpoint || was_changed_)) {
        jump_ = position() + (is_breakpoint ? program_.at(position()).size : 0);
    }
    return attended;
}

std::uint64_t unicorn_cpu::read_register(const debug::register_info& which) {
    return which.name == "pc" ? program_counter() : read_core_register(which.id);
}

void unicorn_cpu::write_register(const debug::register_info& which, std::uint64_t value) {
    if (which.name == "pc") {
        jump_ = static_cast<std::uint32_t>(value) & ~1U;
    } else {
        write_core_register(which.id, value);
    }
    was_changed_ = true;
    shortcuts_.interrupt();
}

std::size_t unicorn_cpu::read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) {
    return transport_debug(tlm::TLM_READ_COMMAND, address, bytes);
}

std::size_t unicorn_cpu::write_memory(std::uint32_t address,
                                      const std::vector<std::uint8_t>& bytes) {
    std::vector<std::uint8_t> copy = bytes;
    const std::size_t written = transport_debug(tlm::TLM_WRITE_COMMAND, address, copy);
    code_is_stale_ |= memory_.changed(address, static_cast<std::uint32_t>(written));
    was_changed_ = true;
    shortcuts_.interrupt();
    return written;
}

// A TLM transaction reaches only one target, but the bytes may span several targets.
std::size_t unicorn_cpu::transport_debug(tlm::tlm_command command, std::uint32_t address,
                                         std::vector<std::uint8_t>& bytes) {
    std::size_t done = 0;
    for (unsigned moved = 1; moved > 0 && done < bytes.size(); done += moved) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(address + done);
        payload.set_data_ptr(&bytes[done]);
        payload.set_data_length(static_cast<unsigned>(bytes.size() - done));
        moved = socket->transport_dbg(payload);
    }
    return done;
}

} // namespace tm16sim
