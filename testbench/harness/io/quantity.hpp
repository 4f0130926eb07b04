#pragma once

#include <tm16xx/time.hpp>

#include <charconv>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

// These functions parse numbers and physical quantities as users write them. Units can be in any
// letter case. A function that does not return an optional throws a user_error for invalid text.
// That error has no file or line, so the caller adds them.
namespace tm16sim {

/// The longest simulated time that a user can ask for, which is 30 days. The limit keeps the sum of
/// two such times below 106 days, where a signed 64-bit count of picoseconds overflows.
constexpr tm16xx::picoseconds max_simulated_time = std::chrono::hours{30 * 24};

/// Parses a duration such as "200ms", "1.5 s", "10µs", "2min", "24h" or "0". The result is exact to
/// the picosecond.
tm16xx::picoseconds parse_duration(std::string_view text);

/// Parses a time that has a unit and may be negative, such as "-5us". Returns nothing if the text
/// is invalid.
std::optional<tm16xx::picoseconds> parse_time(std::string_view text);

/// Returns the exponent n for which a unit of time equals 10^n picoseconds, such as 3 for "ns".
/// `name` must be in lower case. Returns nothing if the unit is unknown or is longer than a second.
std::optional<int> time_unit_exponent(std::string_view name);

/// Parses a frequency such as "16MHz", "32.768 kHz" or "16000000", and returns it in hertz. The
/// valid range is 1 Hz to 1000 GHz.
std::uint64_t parse_frequency(std::string_view text);

/// Parses a voltage such as "2.5V" or "300 mV", and returns it in volts. The valid range is 0 to
/// 50 V.
double parse_voltage(std::string_view text);

/// Parses a resistance such as "10k", "4k7", "4.7 kΩ" or "470", and returns it in ohms.
double parse_resistance(std::string_view text);

/// Parses a capacitance such as "100pF" or "0.1 nF", and returns it in farads.
double parse_capacitance(std::string_view text);

/// Parses a decimal number such as "-1.25" or "3E-06", multiplies it by `factor` * 10^`exponent`,
/// and rounds the product to an integer. The calculation uses no floating point, and a result that
/// is too large saturates. Returns nothing if the text is not a number.
std::optional<std::int64_t> parse_decimal(std::string_view text, int exponent,
                                          std::uint32_t factor = 1);

/// Parses an integer. Returns nothing unless the whole text is a number that fits in `Integer`.
template <typename Integer>
std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
    Integer value{};
    const char* const end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, base);
    return result.ec == std::errc{} && result.ptr == end ? std::optional{value} : std::nullopt;
}

} // namespace tm16sim
