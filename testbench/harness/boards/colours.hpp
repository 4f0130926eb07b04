#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tm16sim {

/// Red, green and blue, as in 0xFF8000.
using colour = std::uint32_t;

/// Reads the colour of an LED, such as "green" or "#40ff60". Throws a user_error that holds only
/// the cause.
colour led_colour_named(std::string_view name);
/// Does the same for the solder mask of a circuit board.
colour pcb_colour_named(std::string_view name);

/// Returns the word for a colour in an LED's name, such as "green" in "green1" or "wifi-green".
std::optional<std::string_view> colour_word_in(std::string_view led_name);

} // namespace tm16sim
