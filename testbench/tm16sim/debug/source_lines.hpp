#pragma once

#include "harness/reports/call_stack.hpp"

#include <cstdint>
#include <string>

struct Dwarf;

namespace tm16sim::debug {

/// Returns the function and the source line at an address. If the function was inlined, the result
/// goes on to list the functions into which it was inlined. The result is empty if the debug
/// information does not cover the address.
call_stack source_calls_at(Dwarf& dwarf, std::uint32_t address);

/// Turns the demangled name "Panel::send(int) const" into "Panel::send".
std::string without_parameters(std::string name);

} // namespace tm16sim::debug
