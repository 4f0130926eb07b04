#pragma once

#include <tm16xx/findings.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tm16sim {

/// One level of a call stack in the firmware. A function that was inlined has a level of its own,
/// with the same address as its caller.
struct call {
    /// The instruction that was running. In a caller, it is the return address.
    std::uint32_t address = 0;
    std::optional<std::string> function{};
    std::optional<std::string> file{}; ///< The whole path, as the compiler recorded it.
    std::optional<unsigned> line{};
    bool interrupted = false; ///< The level before this one is an interrupt handler.
};

/// The innermost call comes first.
using call_stack = std::vector<call>;

/// The places in the firmware that belong to a run. It is empty if no firmware drives the chip.
struct firmware_places {
    /// The stack of the access that first caused each finding, by the finding's rule and time.
    std::map<std::pair<tm16xx::rule, tm16xx::picoseconds>, call_stack> causes;
    call_stack stack;   ///< Where the firmware is now, or where it crashed.
    bool stuck = false; ///< It is in an endless loop that no interrupt can break into.
    tm16xx::picoseconds last_access{}; ///< When it last used the panel.

    /// Returns an empty stack for a finding that no access caused.
    const call_stack& where(const tm16xx::finding& found) const;
};

/// "TM1638_Write (tm1638.c:48)". With no line it is "TM1638_Write (0x08000420)", and with no
/// function only the address.
std::string describe_call(const call& level);

/// "in TM1638_Write (tm1638.c:48), called from TM1638_Init (tm1638.c:27)". It names the innermost
/// six calls, and is empty for an empty stack.
std::string describe_stack(const call_stack& calls);

} // namespace tm16sim
