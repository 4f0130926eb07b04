#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

// These functions parse the rows and cells of a CSV file. Each function that parses one cell
// returns std::nullopt if the cell does not have the expected form.

namespace tm16sim {

using csv_row = std::vector<std::string_view>;

/// The characters that may separate the cells of a table, in the order in which they are tried.
constexpr std::string_view csv_separators = "\t;|,";

/// Splits a line into `cells`, and removes the quotes and spaces around each cell. Empty cells at
/// the end of the line are dropped.
void split_csv(std::string_view line, char separator, csv_row& cells);

/// Parses a number and multiplies it by ten to the power of `exponent`. Unlike parse_decimal(),
/// this function also accepts a decimal comma and the Unicode minus sign.
std::optional<std::int64_t> csv_number(std::string_view cell, int exponent);

/// Parses a time that has its own unit. The digits may be grouped, as in "4.860 530 ms".
std::optional<tm16xx::picoseconds> csv_time_with_unit(std::string_view cell);

/// Parses an ISO 8601 date and time, and returns it in picoseconds since 1970.
std::optional<__int128_t> csv_date(std::string_view cell);

/// Parses a number that holds one channel in each bit. A number without the prefix 0x is decimal,
/// unless `hexadecimal` is true.
std::optional<std::uint32_t> csv_bits(std::string_view cell, bool hexadecimal);

/// Parses a logic level: 0, 1, x or z, or a form that a spreadsheet writes, such as "1,00" or
/// "TRUE".
std::optional<level> csv_level(std::string_view cell);

} // namespace tm16sim
