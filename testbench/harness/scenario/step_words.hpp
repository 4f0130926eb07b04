#pragma once

#include <tm16xx/time.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The tokenizer for one line of a scenario. The parser consumes the words from left to right.
///
/// Every failure throws a user_error without a file or line, which the parser adds. The parameter
/// `what` describes the expected word for that error message, as in "a key".
class step_words {
public:
    explicit step_words(std::string_view line);

    /// Returns the line without its comment.
    const std::string& text() const { return text_; }

    bool at_end() const { return next_ == words_.size(); }

    bool at_quoted_text() const { return !at_end() && words_[next_].quoted; }

    /// If the next word is `keyword`, consumes it and returns true. Otherwise consumes nothing.
    bool take(std::string_view keyword);

    /// Consumes and returns the next word or quoted text.
    std::string word(std::string_view what);

    /// Consumes the next word, which must be one of `choices`, and returns it in lower case. `kind`
    /// is used in the error message: if it is "step", the message starts with "unknown step".
    std::string keyword(std::string_view kind, const std::vector<std::string>& choices);

    /// Consumes all words up to the next "within", "for" or "blinking", or up to the end of the
    /// line. Returns them joined by spaces.
    std::string phrase(std::string_view what);

    /// Consumes a phrase(), and parses it as a list of numbers that each fit in `bits` bits.
    std::vector<std::uint32_t> numbers(std::string_view what, unsigned bits);
    /// Consumes a phrase(), and parses it as a list of bytes.
    std::vector<std::uint8_t> bytes();
    /// Returns a note for the user if the list that numbers() or bytes() last parsed could be
    /// either decimal or hexadecimal. Otherwise the string is empty.
    const std::string& ambiguity_note() const { return ambiguity_note_; }

    /// Consumes and returns a number with its unit. The unit may be a separate word, as in "5 ms".
    std::string quantity(std::string_view what);

    tm16xx::picoseconds duration();
    std::uint32_t number(std::string_view what, std::uint32_t least, std::uint32_t most);

    /// Throws if the line has words that have not been consumed.
    void finish() const;

private:
    struct token {
        std::string text;
        bool quoted = false;
    };

    bool next_is(std::string_view keyword) const;
    bool at_clause() const;

    std::string text_;
    std::string ambiguity_note_;
    std::vector<token> words_;
    std::size_t next_ = 0;
};

} // namespace tm16sim
