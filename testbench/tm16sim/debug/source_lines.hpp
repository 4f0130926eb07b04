#pragma once

#include "harness/reports/call_stack.hpp"

#include <cstdint>
#include <string>

struct Dwarf;

namespace tm16sim::debug {

/// Returns the function and line at an address, and after them the calls by which that function was
/// inlined. It is empty if the debug information does not cover the address.
call_stack source_calls_at(Dwarf& dwarf, std::uint32_t address);

/// Turns the demangled name "Panel::send(int) const" into "Panel::send".
std::string without_parameters(std::string name);

} // namespace tm16sim::debug
