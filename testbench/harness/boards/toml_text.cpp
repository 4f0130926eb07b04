#include "harness/boards/toml_text.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

/// Returns the length of the string, comment or single character at the start of `text`.
std::size_t token_length(std::string_view text) {
    const char first = text.front();
    if (first == '#') {
        return std::min(text.find('\n'), text.size());
    }
    if (starts_with(text, no_break_space)) {
        return no_break_space.size();
    }
    if (first != '"' && first != '\'') {
        return 1;
    }
    const bool multiline = starts_with(text, std::string(3, first));
    const std::string quote(multiline ? 3 : 1, first);
    for (std::size_t at = quote.size(); at < text.size(); ++at) {
        if (first == '"' && text[at] == '\\') {
            ++at;
        } else if (starts_with(text.substr(at), quote)) {
            // TOML allows quotes directly before the closing delimiter of a multi-line string.
            return multiline ? std::min(text.find_first_not_of(first, at), text.size()) : at + 1;
        }
    }
    return text.size();
}

/// Replaces full-width punctuation and curly quotes with their ASCII forms. Strings and comments
/// are left unchanged. Everywhere else these characters are invalid TOML, so replacing them cannot
/// change the meaning of a valid file.
std::string with_ascii_punctuation(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::string form = ascii_forms(text.substr(0, 3));
        std::size_t length = token_length(text);
        if (const std::size_t end = starts_with(text, "\u201C")
                                        ? text.substr(0, text.find('\n')).find("\u201D")
                                        : std::string_view::npos;
            end != std::string_view::npos) {
            result.append("\"").append(text.substr(3, end - 3)).append("\"");
            length = end + 3;
        } else if (length == 1 && text.size() >= 3 && form.size() == 1) {
            length = form == "#" ? std::min(text.find('\n'), text.size()) : 3;
            result += form;
        } else {
            result += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return result;
}

/// If the '=' at offset `at` is followed by a Boolean, converts that Boolean to lower case.
void lower_boolean(std::string& text, std::size_t at) {
    const std::size_t value = std::min(text.find_first_not_of(" \t", at + 1), text.size());
    for (const std::string_view word : {"true", "false"}) {
        if (lower_case(text.substr(value, word.size())) == word) {
            text.replace(value, word.size(), word);
        }
    }
}

} // namespace

std::string prepare_toml(std::string_view source, const std::string& file) {
    if (source.size() > max_board_bytes) {
        throw user_error{file, "a board file can have at most 1 MiB"};
    }
    const std::string plain = with_ascii_punctuation(source);
    const std::string_view text = plain;
    const auto refuse = [&](std::size_t at, const std::string& cause) {
        const auto line = std::count(text.begin(), text.begin() + at, '\n') + 1;
        throw user_error{file, static_cast<std::size_t>(line), cause};
    };
    std::string prepared{text};
    unsigned brackets = 0;
    unsigned dots = 0;
    for (std::size_t at = 0; at < text.size(); at += token_length(text.substr(at))) {
        const char c = text[at];
        if (c == '[' || c == '{') {
            ++brackets;
        } else if ((c == ']' || c == '}') && brackets > 0) {
            --brackets;
        } else if (c == '.') {
            ++dots;
        } else if (c == '\n' || c == ',') {
            dots = 0;
        } else if (c == '=') {
            lower_boolean(prepared, at);
        } else if (starts_with(text.substr(at), no_break_space)) {
            prepared.replace(at, no_break_space.size(), no_break_space.size(), ' ');
        } else if (static_cast<unsigned char>(c) > 0x7F) {
            refuse(at, "a character outside ASCII must be in straight quotes, as in \"Tür\"");
        }
        if (brackets + dots > max_board_nesting) {
            refuse(at,
                   fmt::format("tables and lists are nested more than {} deep", max_board_nesting));
        }
    }
    return prepared;
}

} // namespace tm16sim
