#include "harness/scenario/step_words.hpp"

#include "harness/io/error.hpp"
#include "harness/io/number_list.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

namespace tm16sim {
namespace {

// If `text` starts with one of `marks`, removes that mark and returns true.
bool take_mark(std::string_view& text, std::initializer_list<std::string_view> marks) {
    for (const std::string_view mark : marks) {
        if (starts_with(text, mark)) {
            text.remove_prefix(mark.size());
            return true;
        }
    }
    return false;
}

bool take_space(std::string_view& text) {
    return take_mark(text, {" ", "\t", "\r", "\u00A0", "\u202F", "\u3000"});
}

// Curly quotes are accepted too, because word processors and Chinese keyboards produce them.
bool take_double_quote(std::string_view& text) {
    return take_mark(text, {"\"", "\u201C", "\u201D", "\uFF02"});
}

bool take_single_quote(std::string_view& text) {
    return take_mark(text, {"'", "\u2018", "\u2019"});
}

bool take_c_comment(std::string_view& text) {
    if (!take_mark(text, {"/*"})) {
        return false;
    }
    const std::size_t end = text.find("*/");
    if (end == std::string_view::npos) {
        throw user_error{"a /* comment has to end on its line"};
    }
    text.remove_prefix(end + 2);
    return true;
}

bool at_line_end(std::string_view text) {
    return text.empty() || take_mark(text, {"#", "//"});
}

bool at_word_end(std::string_view text) {
    return at_line_end(text) || take_space(text) || take_double_quote(text) ||
           starts_with(text, "/*");
}

char take_char(std::string_view& text) {
    const char c = text.front();
    text.remove_prefix(1);
    return c;
}

char take_escape(std::string_view& text) {
    constexpr std::string_view letters = "nrt\\\"'";
    constexpr std::string_view meanings = "\n\r\t\\\"'";
    const char letter = text.empty() ? ' ' : take_char(text);
    if (const std::size_t at = letters.find(letter); at != std::string_view::npos) {
        return meanings[at];
    }
    if (const auto code = parse_integer<std::uint8_t>(text.substr(0, 2), 16);
        letter == 'x' && text.size() >= 2 && code) {
        text.remove_prefix(2);
        return static_cast<char>(*code);
    }
    throw user_error{R"(unknown escape in quotes; valid ones are \n, \r, \t, \\, \" and \x41)"};
}

std::string take_quoted(std::string_view& text, bool (*take_quote)(std::string_view&)) {
    std::string contents;
    while (!take_quote(text)) {
        if (text.empty()) {
            throw user_error{"the closing quote is missing"};
        }
        const char c = take_char(text);
        contents += c == '\\' ? take_escape(text) : c;
    }
    return contents;
}

} // namespace

step_words::step_words(std::string_view line) {
    std::string_view rest = line;
    while (!at_line_end(rest)) {
        // The full-width forms of "#" and "//" also start a comment.
        if (starts_with(rest, "\uFF03") || starts_with(rest, "\uFF0F\uFF0F")) {
            break;
        }
        if (take_space(rest) || take_c_comment(rest)) {
            continue;
        }
        if (take_double_quote(rest)) {
            words_.push_back({take_quoted(rest, take_double_quote), true});
        } else if (take_single_quote(rest)) {
            words_.push_back({take_quoted(rest, take_single_quote), true});
        } else {
            std::string& bare = words_.emplace_back().text;
            while (!at_word_end(rest)) {
                bare += take_char(rest);
            }
        }
    }
    text_ = trim(line.substr(0, line.size() - rest.size()));
}

bool step_words::next_is(std::string_view keyword) const {
    return !at_end() && !words_[next_].quoted &&
           lower_case(ascii_forms(words_[next_].text)) == keyword;
}

// Returns true at the end of the line, and at a keyword that starts the timing clause of an
// `expect` step, such as "within 2s".
bool step_words::at_clause() const {
    return at_end() || next_is("within") || next_is("for") || next_is("blinking");
}

bool step_words::take(std::string_view keyword) {
    const bool found = next_is(keyword);
    next_ += found ? 1 : 0;
    return found;
}

std::string step_words::word(std::string_view what) {
    if (at_end()) {
        throw user_error{fmt::format("{} is missing after {}", what, in_quotes(text_))};
    }
    return words_[next_++].text;
}

std::string step_words::keyword(std::string_view kind, const std::vector<std::string>& choices) {
    const std::string typed = word("one of " + list_words(choices));
    std::string lower = lower_case(ascii_forms(typed));
    if (std::find(choices.begin(), choices.end(), lower) == choices.end()) {
        throw user_error{unknown_word(kind, typed, choices)};
    }
    return lower;
}

std::string step_words::phrase(std::string_view what) {
    std::string joined = word(what);
    while (!at_clause()) {
        joined += ' ' + word(what);
    }
    return joined;
}

std::vector<std::uint32_t> step_words::numbers(std::string_view what, unsigned bits) {
    number_list list = parse_number_list(phrase(what), bits);
    ambiguity_note_ = std::move(list.ambiguity_note);
    return std::move(list.values);
}

std::vector<std::uint8_t> step_words::bytes() {
    const std::vector<std::uint32_t> values = numbers("a byte", 8);
    return {values.begin(), values.end()};
}

std::string step_words::quantity(std::string_view what) {
    std::string number = ascii_forms(word(what));
    if (!number.empty() && number.back() >= '0' && number.back() <= '9' && !at_clause() &&
        !next_is("bounce") && !next_is("seed")) {
        number += ' ' + word(what);
    }
    return number;
}

tm16xx::picoseconds step_words::duration() {
    return parse_duration(quantity("a duration"));
}

std::uint32_t step_words::number(std::string_view what, std::uint32_t least, std::uint32_t most) {
    const std::string typed = ascii_forms(word(what));
    const bool hex = starts_with(lower_case(typed), "0x");
    const auto value =
        parse_integer<std::uint32_t>(std::string_view{typed}.substr(hex ? 2 : 0), hex ? 16 : 10);
    if (!value || *value < least || *value > most) {
        throw user_error{
            fmt::format("{} is not {} from {} to {}", in_quotes(typed), what, least, most)};
    }
    return *value;
}

void step_words::finish() const {
    if (!at_end()) {
        throw user_error{in_quotes(words_[next_].text) +
                         " is left over at the end of the step; a comment starts with #"};
    }
}

} // namespace tm16sim
