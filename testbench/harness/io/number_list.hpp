#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A number of at most `bits` bits as it is written, such as "C0", "0xC0", "C0h" or "0b110".
struct written_number {
    written_number(std::string_view given, unsigned bits);

    /// Returns nothing if it is no such number. `usual_base` is for one that names no base.
    std::optional<std::uint32_t> value(int usual_base, unsigned bits) const;

    std::string word;
    std::string digits; ///< In lower case, without prefix or suffix.
    int base = 0;       ///< It is 0 if only the list around the number can tell it.
};

struct number_list {
    std::vector<std::uint32_t> values;
    std::string doubt; ///< For a note, if it was read as hexadecimal and may be decimal.
};

/// Reads "C0 06" or "{0xC0, 63, 0b110};", of numbers with at most `bits` bits. A number with no
/// prefix is hexadecimal, unless the list is plainly C. Throws a user_error that holds only the
/// cause.
number_list parse_number_list(std::string_view text, unsigned bits);

} // namespace tm16sim
