#include "tm16sim/avr/call_tracker.hpp"

#include "tm16sim/avr/corrections/corrections.hpp"

#include <algorithm>
#include <cstddef>

namespace tm16sim::avr {

call_tracker::call_tracker(core& cpu, debug::code_map& code) : cpu_{cpu}, code_{code} {
    // simavr has no hook for calls. However, it updates the stack pointer through the I/O register
    // hooks, and writes the high byte last. A hook on that byte runs only for instructions that use
    // the stack, so it has little overhead.
    cpu.hooks(R_SPH).w = {this, [](avr_t* avr, avr_io_addr_t, std::uint8_t value, void* self) {
                              avr->data[R_SPH] = value;
                              const std::uint8_t* code = avr->flash + avr->pc;
                              if (code[1] >= 0x94) { // This excludes PUSH and POP.
                                  static_cast<call_tracker*>(self)->follow(code[0] +
                                                                           code[1] * 0x100U);
                              }
                          }};
    on_handler_ = [this](bool enters) {
        if (enters) {
            enter_handler();
        }
    };
    for (unsigned n = 0; n < cpu->interrupts.vector_count; ++n) {
        on_handler(*cpu->interrupts.vector[n], on_handler_);
    }
    cpu.on_reset.emplace_back([this] { calls_.clear(); });
}

inline void call_tracker::push(std::uint32_t address) {
    const std::uint32_t sp = cpu_.stack_pointer();
    while (!calls_.empty() && calls_.back().stack_pointer <= sp) {
        calls_.pop_back();
    }
    calls_.push_back({sp, address});
}

// Updates `calls_` after the instruction `opcode` has moved the stack pointer. This function is
// also called when an interrupt pushes its return address. `opcode` is then the interrupted
// instruction, which has not run yet.
inline void call_tracker::follow(unsigned opcode) {
    if ((opcode & 0xFFEFU) == 0x9508) { // RET, RETI
        const std::uint32_t sp = cpu_.stack_pointer();
        if (!calls_.empty() && calls_.back().stack_pointer + cpu_->address_size == sp) {
            calls_.pop_back();
        } else if (!calls_.empty() && calls_.back().stack_pointer != sp + cpu_->address_size) {
            calls_.clear(); // The firmware has switched to another stack.
        }
    } else if ((opcode & 0xFE0EU) == 0x940E) { // CALL
        push(cpu_->pc + 4);
    } else if ((opcode > 0xD000 && opcode < 0xE000) || (opcode & 0xFFEFU) == 0x9509) {
        // These opcodes are RCALL, ICALL and EICALL. The opcode 0xD000, an RCALL to the very next
        // instruction, is excluded, because compilers use it only to reserve stack space.
        push(cpu_->pc + 2);
    }
}

void call_tracker::enter_handler() {
    const std::uint32_t sp = cpu_.stack_pointer();
    std::uint32_t word = 0;
    for (unsigned n = 1; n <= cpu_->address_size; ++n) {
        word = word << 8U | cpu_.data(static_cast<avr_io_addr_t>(sp + n));
    }
    push(2 * word | debug::code_path::interrupted);
    if (on_interrupt) {
        on_interrupt(2 * word, sp + cpu_->address_size);
    }
}

const debug::code_path* call_tracker::walk(std::uint32_t pc) {
    const auto leave_unchanged = [](debug::code_path&) {};
    const std::uint32_t sp = cpu_.stack_pointer();
    // Drop the calls that longjmp() has abandoned.
    while (!calls_.empty() && calls_.back().stack_pointer < sp) {
        calls_.pop_back();
    }
    const debug::code_path* path = code_.extend(nullptr, pc, leave_unchanged);
    const std::size_t depth = std::min<std::size_t>(calls_.size(), debug::code_map::max_depth);
    for (auto each = calls_.end(), last = each - static_cast<std::ptrdiff_t>(depth);
         each != last && path != nullptr;) {
        path = code_.extend(path, (--each)->address, leave_unchanged);
    }
    return path;
}

} // namespace tm16sim::avr
