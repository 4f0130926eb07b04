#include "harness/io/words.hpp"

#include "harness/io/encoding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace tm16sim {
namespace {

// Returns the number of edits that turn `a` into `b`. An edit inserts, deletes or replaces one
// character, or swaps two adjacent characters.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> two_above(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_above.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], two_above[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\u00A0", "\u202F", "\u3000"}) {
            text.remove_prefix(starts_with(text, space) ? space.size() : 0);
            text.remove_suffix(ends_with(text, space) ? space.size() : 0);
        }
    }
    return text;
}

bool starts_with(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

bool ends_with(std::string_view text, std::string_view suffix) {
    return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t end = text.find(separator);
        pieces.push_back(text.substr(0, end));
        if (end == std::string_view::npos) {
            return pieces;
        }
        text.remove_prefix(end + 1);
    }
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 80;
    const bool valid = is_utf8(text);
    std::string result = "\"";
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        const bool inside_character = valid && (byte & 0xC0) == 0x80;
        if (result.size() > longest && !inside_character) {
            result += "...";
            break;
        }
        const bool escape = byte < ' ' || byte == 0x7F || (byte > 0x7F && !valid);
        result += escape ? fmt::format("\\x{:02X}", byte) : std::string(1, c);
    }
    return result + '"';
}

std::string printable(std::string_view text) {
    const bool valid = is_utf8(text);
    std::string result;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        // The control characters U+0080 to U+009F are encoded as C2 80 to C2 9F.
        const bool ends_c1_control = byte < 0xA0 && !result.empty() && result.back() == '\xC2';
        if (ends_c1_control) {
            result.back() = '?';
        } else if (byte < 0x20 || byte == 0x7F || (byte >= 0x80 && !valid)) {
            result += character == '\t' ? ' ' : '?';
        } else {
            result += character;
        }
    }
    return result;
}

std::string printable_lines(std::string_view text) {
    std::string result;
    for (const std::string_view line : split(text, '\n')) {
        result += printable(line) + '\n';
    }
    result.pop_back();
    return result;
}

std::string ascii_forms(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 5> others{
        {{"\u3000", ' '}, {"\u3001", ','}, {"\u3002", '.'}, {"\u3010", '['}, {"\u3011", ']'}}};
    std::string result;
    while (!text.empty()) {
        const std::string_view next = text.substr(0, 3);
        const auto other = std::find_if(others.begin(), others.end(),
                                        [&](const auto& each) { return each.first == next; });
        const bool full_width = next.size() == 3 && next >= "\uFF01" && next <= "\uFF5E";
        if (full_width) {
            // U+FF01 to U+FF5E have the same order as ASCII's "!" to "~". The low seven bits of the
            // code point are therefore the ASCII character's offset from ' '.
            result += static_cast<char>(' ' + ((next[1] & 1) << 6) + (next[2] & 0x3F));
        } else {
            result += other != others.end() ? other->second : text.front();
        }
        text.remove_prefix(full_width || other != others.end() ? next.size() : 1);
    }
    return result;
}

std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& choices) {
    const std::string typed = lower_case(word);
    std::optional<std::string> nearest;
    std::size_t too_far = (typed.size() + 1) / 3 + 1;
    for (const std::string& choice : choices) {
        if (typed.size() >= choice.size() + too_far || choice.size() >= typed.size() + too_far) {
            continue;
        }
        const std::size_t distance = edit_distance(typed, lower_case(choice));
        if (distance < too_far) {
            too_far = distance;
            nearest = choice;
        }
    }
    return nearest;
}

std::string list_words(const std::vector<std::string>& words) {
    constexpr std::ptrdiff_t most = 40;
    const std::ptrdiff_t left_out = words.end() - words.begin() - most;
    if (left_out <= 0) {
        return fmt::to_string(fmt::join(words, ", "));
    }
    return fmt::format("{} and {} more", fmt::join(words.begin(), words.begin() + most, ", "),
                       left_out);
}

std::string unknown_word(std::string_view kind, std::string_view word,
                         const std::vector<std::string>& choices) {
    const std::string message = fmt::format("unknown {} {}; ", kind, in_quotes(word));
    if (choices.empty()) {
        return message + "there are none to choose from";
    }
    const auto nearest = nearest_word(word, choices);
    return message + (nearest ? "did you mean " + in_quotes(*nearest) + "? Valid" : "valid") +
           " choices are " + list_words(choices);
}

} // namespace tm16sim
