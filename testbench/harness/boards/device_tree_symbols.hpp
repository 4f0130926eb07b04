#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The constants of Linux's dt-bindings headers that the tm16xx binding can use.

namespace tm16sim {

/// Returns what a symbol such as KEY_OK or LED_FUNCTION_USB stands for, as device tree source.
std::optional<std::string> value_of_binding_symbol(std::string_view name);

/// Returns a name such as "KEY_OK". A code that has none gives one such as "KEY_0x2ff".
std::string name_of_linux_key(std::uint32_t code);

/// Returns a name such as "green" for the value of an LED's `color`, or an empty one.
std::string_view name_of_linux_colour(std::uint32_t id);

} // namespace tm16sim
