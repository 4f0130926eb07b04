#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/debug/code_map.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace tm16sim::avr {

/// Keeps the AVR's call stack by following its calls, interrupts and returns. libdw cannot unwind
/// an AVR's stack, and this way also works for a HEX file.
class call_tracker {
public:
    /// Called when an interrupt has been taken, with the registers that it will return to.
    std::function<void(std::uint32_t pc, std::uint32_t sp)> on_interrupt;

    call_tracker(core& cpu, debug::code_map& code);
    call_tracker(const call_tracker&) = delete;
    call_tracker& operator=(const call_tracker&) = delete;

    /// Returns the stack of a core that is at `pc`.
    const debug::code_path* walk(std::uint32_t pc);

private:
    struct open_call {
        std::uint32_t stack_pointer; ///< With the return address pushed.
        std::uint32_t address;       ///< As in debug::code_path.
    };

    void follow(unsigned opcode);
    void push(std::uint32_t address);
    void enter_handler();

    core& cpu_;
    debug::code_map& code_;
    std::vector<open_call> calls_; ///< The innermost is last.
    std::function<void(bool)> on_handler_;
};

} // namespace tm16sim::avr
