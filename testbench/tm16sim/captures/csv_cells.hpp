#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

using csv_row = std::vector<std::string_view>;

/// Fills `cells` without their quotes and outer spaces, and without the empty ones at the end.
void split_csv(std::string_view line, char separator, csv_row& cells);

/// As parse_decimal, but also with a decimal comma, and with a typographic minus.
std::optional<std::int64_t> csv_number(std::string_view cell, int exponent);

/// A time with its own unit, whose digits may be in groups: "4.860 530 ms".
std::optional<tm16xx::picoseconds> csv_time_with_unit(std::string_view cell);

/// An ISO 8601 date and time, in picoseconds since 1970.
std::optional<__int128_t> csv_date(std::string_view cell);

/// Several channels as the bits of one number: "7", "0x07", or "07" if it is `hexadecimal`.
std::optional<std::uint32_t> csv_bits(std::string_view cell, bool hexadecimal);

/// 0, 1, x or z, also as a spreadsheet may rewrite them: "1,00", "TRUE".
std::optional<level> csv_level(std::string_view cell);

} // namespace tm16sim
