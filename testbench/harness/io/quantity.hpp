#pragma once

#include <tm16xx/time.hpp>

#include <charconv>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

namespace tm16sim {

/// 30 days. Picoseconds overflow after 106, so any two allowed times can be added.
constexpr tm16xx::picoseconds max_simulated_time = std::chrono::hours{30 * 24};

/// Reads "200ms", "1.5 s", "10µs", "2min", "24h" or "0", in any letter case, with no rounding above
/// a picosecond. Throws a user_error that holds only the cause: the caller adds where it stood.
tm16xx::picoseconds parse_duration(std::string_view text);

/// The same for a time that may be negative, and nothing in place of an error.
std::optional<tm16xx::picoseconds> parse_time(std::string_view text);

/// For the name of a second or a part of one, in lower case: it is ten to this many picoseconds.
std::optional<int> time_unit_exponent(std::string_view name);

/// Reads "16MHz", "32.768 kHz" or "16000000" as hertz, from 1 Hz to 1000 GHz. Throws likewise.
std::uint64_t parse_frequency(std::string_view text);

/// Reads "2.5V" or "300 mV" as volts, from 0 to 50. Throws likewise.
double parse_voltage(std::string_view text);

/// Reads "10k", "4k7", "4.7 kΩ" or "470" as ohms, and "100pF" or "0.1 nF" as farads. They throw
/// likewise.
double parse_resistance(std::string_view text);
double parse_capacitance(std::string_view text);

/// A number such as "-1.25" or "3E-06", times ten to the `exponent`, times `factor`, rounded to a
/// whole. No floating point is involved. Empty if it is no number; saturates if it is too large.
std::optional<std::int64_t> parse_decimal(std::string_view text, int exponent,
                                          std::uint32_t factor = 1);

/// Empty unless all of the text is an integer that fits.
template <typename Integer>
std::optional<Integer> parse_integer(std::string_view text) {
    Integer value{};
    const char* const end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end ? std::optional{value} : std::nullopt;
}

} // namespace tm16sim
