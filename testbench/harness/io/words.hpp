#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

/// Without the spaces, tabs and no-break spaces at either end.
std::string_view trim(std::string_view text);

bool starts_with(std::string_view text, std::string_view prefix);
bool ends_with(std::string_view text, std::string_view suffix);

/// Every piece between separators, the empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

/// A user's text for a message: in quotes, cut short if long, with control characters and broken
/// UTF-8 escaped.
std::string in_quotes(std::string_view text);

/// Text with its control characters replaced, so that it cannot steer a terminal.
std::string printable(std::string_view text);
/// The same, but for its line ends.
std::string printable_lines(std::string_view text);

/// Text with the full-width forms of Chinese and Japanese keyboards, such as "（", as ASCII.
std::string ascii_forms(std::string_view text);

/// The choice that `word` is most likely a slip for, if any is close. Letter case is ignored.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& choices);

/// "a, b, c". A very long list is cut short, and says how many are left out.
std::string list_words(const std::vector<std::string>& words);

/// `unknown chip "tm1682"; did you mean "tm1628"? Valid choices are tm1628, tm1638`,
/// where `kind` is "chip".
std::string unknown_word(std::string_view kind, std::string_view word,
                         const std::vector<std::string>& choices);

} // namespace tm16sim
