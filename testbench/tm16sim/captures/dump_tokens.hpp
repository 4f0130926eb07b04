#pragma once

#include <tm16xx/time.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A piece of a line in a list of bytes. Spaces, commas, brackets and quotes only separate them.
struct dump_token {
    enum kind_type {
        number, ///< It has only the characters of one, but need not be a byte.
        time,   ///< "0.0012", which is in seconds, or "1.2 ms".
        clock,  ///< A time of day, with or without a date.
        brace,
        word, ///< Anything else.
    };

    kind_type kind = word;
    std::string text;
    tm16xx::picoseconds when{};

    /// Whether it is a number, or a word that may hide one, such as "14/16" or "...".
    bool could_be_byte() const;
};

std::vector<dump_token> tokens_of(std::string_view line);

} // namespace tm16sim
