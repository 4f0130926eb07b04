#pragma once

#include "harness/io/number_list.hpp"

#include <tm16xx/time.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

constexpr std::string_view decimal_digits = "0123456789";

inline bool has_text(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// One token of a line in a list of bytes. Spaces, commas, quotes, parentheses and square brackets
/// separate tokens, and are not tokens themselves.
struct dump_token {
    enum kind_type {
        number, ///< Text that looks like a number. Its value may be too large for a byte.
        time,   ///< A timestamp, such as "1.2 ms", or "0.0012" in seconds.
        clock,  ///< A time of day, with or without a date.
        brace,  ///< An opening or closing curly brace.
        word,   ///< Any other text.
    };

    kind_type kind = word;
    std::string text;
    tm16xx::picoseconds when{}; ///< The value of a `time` or `clock` token.

    /// Returns whether the token is a number, or a word that may stand for bytes, such as
    /// "14/16" or "...".
    bool could_be_byte() const;
};

/// Splits a line into tokens. The line's comments must have been removed.
std::vector<dump_token> tokens_of(std::string_view line);

/// Returns the number of characters that are neither hexadecimal digits nor `tolerated`.
std::size_t count_typos(std::string_view text, char tolerated = '0');

/// Returns whether `number`, read in `base`, is a command that can start a transaction of `count`
/// bytes.
bool is_command(const written_number& number, int base, std::size_t count);

} // namespace tm16sim
