#pragma once

#include <cstdint>
#include <functional>

namespace tm16sim::debug {

/// The rule for unwinding one stack frame: how to find the caller of a function that has reached a
/// particular instruction.
///
/// As in DWARF, the canonical frame address (CFA) is the stack pointer at the time of the call.
struct frame_rule {
    enum base_register : std::uint8_t { unknown, stack_pointer, frame_pointer };
    /// A special offset, which means that the value is still in its register and not on the stack.
    static constexpr std::int32_t not_saved = 0;

    base_register base = unknown;
    std::int32_t cfa_offset = 0;                ///< The CFA is the base register plus this offset.
    std::int32_t return_address_at = not_saved; ///< The return address's offset from the CFA.
    std::int32_t frame_pointer_at = not_saved;  ///< The saved frame pointer's offset from the CFA.
};

/// What one instruction does to the stack and to the flow of control.
struct stack_effect {
    enum flow_kind : std::uint8_t {
        goes_on,
        calls,
        branches,       ///< It goes either to `target` or on to the next instruction.
        jumps,          ///< It goes to `target`.
        jumps_by_table, ///< It goes to a computed address, as a switch statement does.
        ends,           ///< It returns, or sets the stack pointer to a value that is not known.
    };

    std::uint32_t size = 2;
    flow_kind flow = goes_on;
    std::uint32_t target = 0;
    std::int32_t growth = 0; ///< The number of bytes by which the stack grows.
    /// If the instruction stores the return address, this is its offset from the new stack pointer.
    /// Otherwise it is -1.
    std::int32_t saves_link_at = -1;
    bool restores_link = false;
    unsigned guards = 0; ///< For an Arm IT instruction, the number of instructions in its block.
};

/// Derives the rule at `pc` from the machine code, for a function that has no debug information. It
/// follows the control flow from the function's first instruction, which is at `start`.
frame_rule rule_from_code(std::uint32_t start, std::uint32_t size, std::uint32_t pc,
                          const std::function<stack_effect(std::uint32_t)>& effect_at);

} // namespace tm16sim::debug
