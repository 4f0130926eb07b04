#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

struct number_list {
    std::vector<std::uint32_t> values;
    std::string doubt; ///< For a note, if it was read as hexadecimal and may be decimal.
};

/// Reads "C0 06" or "{0xC0, 63, 0b110};", of numbers with at most `bits` bits. A number with no
/// prefix is hexadecimal, unless the list is plainly C. Throws a user_error that holds only the
/// cause.
number_list parse_number_list(std::string_view text, unsigned bits);

} // namespace tm16sim
