#pragma once

#include <tm16xx/findings.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {

/// One entry of a call stack in the firmware. An inlined function has an entry of its own, with the
/// same address as its caller.
struct call {
    /// The address of the running instruction. For a calling function, this is the return address.
    std::uint32_t address = 0;
    std::optional<std::string> function{};
    /// The full path of the source file, as the compiler recorded it.
    std::optional<std::string> file{};
    std::optional<unsigned> line{};
    bool interrupted = false; ///< True if the previous (inner) entry is an interrupt handler.
};

/// A call stack, with the innermost call first.
using call_stack = std::vector<call>;

/// The call stacks that a run reports. All members are empty if no firmware drives the chip.
struct firmware_places {
    /// For each finding, the firmware's call stack at the finding's first violation. The map's key
    /// is the rule and the time of that violation.
    std::map<std::pair<tm16xx::rule, tm16xx::picoseconds>, call_stack> causes;
    call_stack stack;   ///< The firmware's current call stack, or its stack when it crashed.
    bool stuck = false; ///< True if the firmware is in an endless loop that no interrupt can break.
    tm16xx::picoseconds last_access{}; ///< The time at which the firmware last accessed the panel.

    /// Returns the call stack that caused `found`, or an empty stack if `causes` has none for it.
    const call_stack& where(const tm16xx::finding& found) const;
};

/// Formats one call, as in "TM1638_Write (tm1638.c:48)". If the line is unknown, the address takes
/// its place: "TM1638_Write (0x08000420)". If the function is unknown, its name is omitted.
std::string describe_call(const call& level);

/// Formats the innermost six calls, as in "in TM1638_Write (tm1638.c:48), called from TM1638_Init
/// (tm1638.c:27)". Returns an empty string for an empty stack.
std::string describe_stack(const call_stack& calls);

} // namespace tm16sim
