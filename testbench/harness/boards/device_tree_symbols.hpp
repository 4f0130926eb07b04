#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The tm16xx binding uses constants from Linux's dt-bindings headers. These functions look those
// constants up, so that a device tree can be compiled without the headers.

namespace tm16sim {

/// Returns the value of a symbol such as KEY_OK or LED_FUNCTION_USB, in the syntax of device tree
/// source. Returns nothing for an unknown symbol.
std::optional<std::string> value_of_binding_symbol(std::string_view name);

/// Returns the name of a key code, such as "KEY_OK". For an unknown code, the name is built from
/// the number, as in "KEY_0x2ff".
std::string name_of_linux_key(std::uint32_t code);

/// Returns the name of the colour that an LED's `color` property selects, such as "green". The name
/// is empty for an unknown value.
std::string_view name_of_linux_colour(std::uint32_t id);

} // namespace tm16sim
