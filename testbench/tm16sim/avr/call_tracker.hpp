#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/debug/code_map.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace tm16sim::avr {

/// Maintains a copy of the AVR's call stack by tracking its calls, interrupts and returns. This is
/// necessary because the DWARF library, libdw, cannot unwind an AVR's stack. The tracker needs no
/// debug information, so it also works for a HEX file.
class call_tracker {
public:
    /// Called when an interrupt has been taken. `pc` and `sp` are the values that the interrupted
    /// code will have again when the handler returns.
    std::function<void(std::uint32_t pc, std::uint32_t sp)> on_interrupt;

    call_tracker(core& cpu, debug::code_map& code);
    call_tracker(const call_tracker&) = delete;
    call_tracker& operator=(const call_tracker&) = delete;

    /// Returns the current call stack, with `pc` as its innermost level.
    const debug::code_path* walk(std::uint32_t pc);

private:
    struct open_call {
        std::uint32_t stack_pointer; ///< The stack pointer after the return address was pushed.
        std::uint32_t address;       ///< The return address, encoded as in debug::code_path.
    };

    void follow(unsigned opcode);
    void push(std::uint32_t address);
    void enter_handler();

    core& cpu_;
    debug::code_map& code_;
    std::vector<open_call> calls_; ///< The calls that have not returned, with the innermost last.
    std::function<void(bool)> on_handler_;
};

} // namespace tm16sim::avr
