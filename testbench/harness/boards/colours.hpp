#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tm16sim {

/// A colour as 0xRRGGBB.
using colour = std::uint32_t;

/// Parses the colour of an LED, such as "green" or "#40ff60". Throws a user_error without a file or
/// line, which the caller adds.
colour led_colour_named(std::string_view name);
/// Parses the colour of a circuit board's solder mask. Throws like led_colour_named().
colour pcb_colour_named(std::string_view name);

/// Returns the name of a colour that appears as a word in an LED's name, such as "green" for
/// "green1" or "wifi-green". Returns nothing if the name mentions no colour.
std::optional<std::string_view> colour_word_in(std::string_view led_name);

} // namespace tm16sim
