#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// These string helpers are for parsing user input and for writing messages about it.
namespace tm16sim {

/// Returns `text` with its ASCII letters in lower case. Other characters are unchanged.
std::string lower_case(std::string_view text);

/// Returns `text` without the spaces, tabs and no-break spaces at both ends.
std::string_view trim(std::string_view text);

bool starts_with(std::string_view text, std::string_view prefix);
bool ends_with(std::string_view text, std::string_view suffix);

/// Splits `text` at each separator. The result includes empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Puts a user's text in double quotes for use in a message. A long text is truncated. Control
/// characters and invalid UTF-8 are written as escapes such as \x1B.
std::string in_quotes(std::string_view text);

/// Replaces each control character in `text` with '?', and each tab with a space, so that the text
/// is safe to print on a terminal. If the text is not valid UTF-8, non-ASCII bytes become '?' too.
std::string printable(std::string_view text);
/// Works like printable(), but keeps the line ends.
std::string printable_lines(std::string_view text);

/// Replaces the full-width characters that Chinese and Japanese keyboards produce with their ASCII
/// equivalents. For example, "（" becomes "(".
std::string ascii_forms(std::string_view text);

/// Treats `word` as a misspelling, and returns the entry of `choices` that the user most likely
/// meant. Returns nothing if no entry is close. Letter case is ignored.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& choices);

/// Joins words with commas, as in "a, b, c". A very long list is truncated, and then ends with the
/// number of omitted words.
std::string list_words(const std::vector<std::string>& words);

/// Returns the error message for a word that is not one of the choices. If `kind` is "chip", an
/// example is `unknown chip "tm1682"; did you mean "tm1628"? Valid choices are tm1628, tm1638`.
std::string unknown_word(std::string_view kind, std::string_view word,
                         const std::vector<std::string>& choices);

} // namespace tm16sim
