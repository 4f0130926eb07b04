#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// One number as the user wrote it, such as "C0", "0xC0", "C0h" or "0b110".
struct written_number {
    /// Splits `given` into its digits and its base. `bits` is the width of the expected value.
    written_number(std::string_view given, unsigned bits);

    /// Returns the value, or nothing if the digits are invalid or the value needs more than `bits`
    /// bits. `usual_base` is used if the number has no prefix or suffix that gives its base.
    std::optional<std::uint32_t> value(int usual_base, unsigned bits) const;

    std::string word;   ///< The text as it was written.
    std::string digits; ///< The digits in lower case, without a prefix or suffix.
    int base = 0;       ///< The base that the prefix or suffix gives, or 0 if there is neither.
};

/// The result of parse_number_list().
struct number_list {
    std::vector<std::uint32_t> values;
    /// A note for the user if the list was read as hexadecimal but could also be decimal.
    /// Otherwise the string is empty.
    std::string ambiguity_note;
};

/// Parses a list of numbers, such as "C0 06" or "{0xC0, 63, 0b110};". Each number must fit in
/// `bits` bits. A number without a prefix is hexadecimal. The exception is a list whose brackets,
/// commas and prefixes show that it is a C initializer, in which such a number is decimal. Throws a
/// user_error without a file or line, which the caller adds.
number_list parse_number_list(std::string_view text, unsigned bits);

} // namespace tm16sim
