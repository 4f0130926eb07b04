// Splits a line of a list of bytes (a "dump") into numbers, timestamps, braces and words.

#include "tm16sim/captures/dump_tokens.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <optional>

namespace tm16sim {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";

bool consists_of(std::string_view text, std::string_view characters) {
    return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

bool has_digit(std::string_view text) {
    return text.find_first_of(decimal_digits) != std::string_view::npos;
}

// Words such as "add" and "each" could be read as hexadecimal too. A token of more than two
// characters therefore counts as a number only if it has a decimal digit, or has the form "FFh".
bool is_number(std::string_view text) {
    return consists_of(written_number{text, 8}.digits, hex_digits) &&
           (text.size() <= 2
                ? consists_of(text, hex_digits)
                : has_digit(text) || (text.size() == 3 && text.back() == 'h' && text[0] < 'a'));
}

/// Parses a time of day such as "14:02:11.100". A date may precede it, and a time zone may follow.
std::optional<tm16xx::picoseconds> time_of_day(std::string_view text) {
    text.remove_prefix(text.size() > 11 && text[10] == 'T' ? 11 : 0);
    const auto parts = split(text.substr(0, text.find_first_of("Z+-")), ':');
    if (parts.size() != 3) {
        return std::nullopt;
    }
    const auto hours = parse_integer<unsigned>(parts[0]);
    const auto minutes = parse_integer<unsigned>(parts[1]);
    const auto seconds = parse_decimal(parts[2], 12);
    if (hours.value_or(24) >= 24 || minutes.value_or(60) >= 60 || !seconds ||
        tm16xx::picoseconds{*seconds} > std::chrono::minutes{1}) {
        return std::nullopt;
    }
    return std::chrono::minutes{60 * hours.value_or(0) + minutes.value_or(0)} +
           tm16xx::picoseconds{*seconds};
}

/// Parses a timestamp, which must have a decimal point, a negative exponent, or a unit that ends in
/// "s". This rule keeps the byte 4D from being read as four days.
std::optional<tm16xx::picoseconds> elapsed_time(std::string_view text) {
    if (ends_with(text, "s") || ends_with(text, "S")) {
        return parse_time(text);
    }
    const bool is_fraction = has_text(text, ".") || has_text(text, "e-") || has_text(text, "E-");
    const auto count = is_fraction ? parse_decimal(text, 12) : std::nullopt;
    return count ? std::optional{tm16xx::picoseconds{*count}} : std::nullopt;
}

/// Classifies the text between two separators, and appends the tokens in it.
void add_tokens(std::string_view text, std::vector<dump_token>& tokens) {
    const std::vector<std::string_view> pairs = split(text, has_text(text, "-") ? '-' : ':');
    const bool is_joined = std::all_of(pairs.begin(), pairs.end(), [](std::string_view pair) {
        return pair.size() == 2 && consists_of(pair, hex_digits);
    });
    const auto with_unit = tokens.empty() || tokens.back().kind == dump_token::word ||
                                   std::isdigit(static_cast<unsigned char>(text.front())) != 0
                               ? std::nullopt
                               : elapsed_time(tokens.back().text + ' ' + std::string{text});
    const auto time = elapsed_time(text);
    if (const auto clock = time_of_day(text)) {
        tokens.push_back({dump_token::clock, std::string{text}, *clock});
    } else if (text.size() == 10 && text[4] == '-' && text[7] == '-') {
        return;                      // This is a date. The time of day that follows it is enough.
    } else if (is_joined && !time) { // c0-06-00 is three bytes, but 2e-06 is a time.
        for (const std::string_view pair : pairs) {
            tokens.push_back({dump_token::number, std::string{pair}});
        }
    } else if (has_text(text, ":")) {
        for (const std::string_view part : split(text, ':')) {
            if (!part.empty()) {
                add_tokens(part, tokens);
            }
        }
    } else if (text.front() == '$' && is_number(text.substr(1))) {
        tokens.push_back({dump_token::number, "0x" + std::string{text.substr(1)}});
    } else if (with_unit) {
        tokens.back() = {dump_token::time, std::string{text}, *with_unit};
    } else if (time) {
        tokens.push_back({dump_token::time, std::string{text}, *time});
    } else if (!consists_of(text, "-+")) { // Bullets and the dashes of arrows are skipped.
        tokens.push_back(
            {is_number(text) ? dump_token::number : dump_token::word, std::string{text}});
    }
}

/// Returns the length of the separator at the start of `text`, or 0 if no separator is there.
std::size_t separator_length(std::string_view text) {
    // Saleae Logic prints a byte's ASCII character before its value, as in "'@' (0x40)".
    if (const std::size_t end = text.front() == '\'' ? text.substr(0, 12).find("' (0x") : 0;
        end != 0 && end != std::string_view::npos) {
        return end + 1;
    }
    for (const std::string_view longer : {"->", "\u00A0", "\u202F"}) {
        if (text.front() == longer.front() && starts_with(text, longer)) {
            return longer.size();
        }
    }
    return std::string_view{" \t,;=|()[]<>\"'`*{}"}.find(text.front()) != std::string_view::npos;
}

} // namespace

bool dump_token::could_be_byte() const {
    std::string plain = text;
    std::replace_if(
        plain.begin(), plain.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
    const std::vector<std::string_view> pieces = split(plain, ' ');
    return kind == number || text.front() == '$' || text == "..." || text == "…" ||
           (kind == word && std::any_of(pieces.begin(), pieces.end(), [](std::string_view piece) {
                if (starts_with(piece, "0x")) {
                    return true;
                }
                piece.remove_prefix(starts_with(piece, "x") || starts_with(piece, "h") ? 1 : 0);
                const std::size_t typos = count_typos(piece);
                return piece.size() > 1 &&
                       (has_digit(piece) ? typos <= 1 : typos == 0 && piece.size() % 2 == 0);
            }));
}

std::vector<dump_token> tokens_of(std::string_view line) {
    std::vector<dump_token> tokens;
    while (!line.empty()) {
        std::size_t end = 0;
        while (end < line.size() && separator_length(line.substr(end)) == 0) {
            ++end;
        }
        std::string_view text = line.substr(0, end);
        // A hex dump begins each line with its offset.
        const bool is_offset = text.size() == 9 && starts_with(text, "0000") && text.back() == ':';
        text.remove_suffix(is_offset ? text.size() : ends_with(text, ":") ? 1 : 0);
        // Most tokens are two hexadecimal digits, so this case is tested first for speed.
        if (text.size() == 2 && consists_of(text, hex_digits)) {
            tokens.push_back({dump_token::number, std::string{text}});
        } else if (!text.empty()) {
            add_tokens(text, tokens);
        } else if (line.front() == '{' || line.front() == '}') {
            tokens.push_back({dump_token::brace, {line.front()}});
        }
        line.remove_prefix(end > 0 ? end : separator_length(line));
    }
    return tokens;
}

std::size_t count_typos(std::string_view text, char tolerated) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [&](char c) {
        return c != tolerated && hex_digits.find(c) == std::string_view::npos;
    }));
}

bool is_command(const written_number& number, int base, std::size_t count) {
    const auto command = number.value(base, 8);
    return command && is_plausible_transaction(static_cast<std::uint8_t>(*command), count);
}

} // namespace tm16sim
