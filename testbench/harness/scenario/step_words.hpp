#pragma once

#include <tm16xx/time.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The words of one line of a scenario, taken from left to right. Every failure is a user_error
/// that holds only the cause. A `what` names the thing for that message: "a key".
class step_words {
public:
    explicit step_words(std::string_view line);

    /// The line without its comment.
    const std::string& text() const { return text_; }

    bool at_end() const { return next_ == words_.size(); }

    bool at_quoted_text() const { return !at_end() && words_[next_].quoted; }

    /// Takes the next word if it is this keyword.
    bool take(std::string_view keyword);

    /// The next word or quoted text.
    std::string word(std::string_view what);

    /// The next word, in lower case, which has to be one of the choices.
    std::string keyword(std::string_view kind, const std::vector<std::string>& choices);

    /// All words up to the next "within", "for" or "blinking", with a space between them.
    std::string phrase(std::string_view what);

    /// The same words, as parse_number_list() reads them.
    std::vector<std::uint32_t> numbers(std::string_view what, unsigned bits);
    std::vector<std::uint8_t> bytes();
    /// Of that list, if it could have been read another way. Else empty.
    const std::string& doubt() const { return doubt_; }

    /// A number with its unit, which may be a word of its own.
    std::string quantity(std::string_view what);

    tm16xx::picoseconds duration();
    std::uint32_t number(std::string_view what, std::uint32_t least, std::uint32_t most);

    /// Refuses whatever is left.
    void finish() const;

private:
    struct token {
        std::string text;
        bool quoted = false;
    };

    bool next_is(std::string_view keyword) const;
    bool at_clause() const;

    std::string text_;
    std::string doubt_;
    std::vector<token> words_;
    std::size_t next_ = 0;
};

} // namespace tm16sim
