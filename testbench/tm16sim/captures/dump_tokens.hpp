#pragma once

#include <tm16xx/time.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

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

    /// Returns whether the token is a number, or a word that may stand for bytes, such as "14/16"
    /// or
    /// "...".
    bool could_be_byte() const;
};

/// Splits a line into tokens. The line's comments must have been removed.
std::vector<dump_token> tokens_of(std::string_view line);

} // namespace tm16sim
