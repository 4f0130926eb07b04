// Detects how a list of bytes (a "dump") is written: which of its numbers are bytes, and which base
// they use.

#include "tm16sim/captures/dump_style.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/dump_tokens.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace tm16sim {
namespace {

/// Returns whether a number is several hexadecimal bytes without separators, such as "c00600".
bool is_packed(const written_number& number) {
    return number.base == 0 && number.digits.size() > 2 && number.digits.size() % 2 == 0;
}

/// Returns whether a row's numbers, starting at index `first`, form a plausible transaction.
bool is_plausible_row(const dump_row& row, std::size_t first, int base) {
    if (row.sent.size() <= first) {
        return false;
    }
    const written_number& number = row.sent[first];
    return is_command(
        base == 16 && is_packed(number) ? written_number{number.digits.substr(0, 2), 8} : number,
        base, row.sent.size() - first);
}

bool is_plausible_row(const dump_row& row, std::size_t first) {
    return is_plausible_row(row, first, 16) || is_plausible_row(row, first, 10);
}

bool is_plausible_when_reversed(const dump_row& row, std::size_t first) {
    const auto command = static_cast<std::uint8_t>(row.sent.at(first).value(16, 8).value_or(0xFF));
    return is_plausible_transaction(in_other_bit_order(command), row.sent.size() - first);
}

/// Returns whether the first number of each line is a counter or an offset, and not a byte. These
/// first numbers must never decrease. In addition, they must either have too many digits for a
/// byte, or the lines must be more plausible as transactions once the first numbers are removed.
bool begin_with_counter(const std::deque<dump_row>& rows) {
    std::string last;
    int gain = 0; // The number of lines that become plausible without their first number.
    bool are_offsets = true;
    for (const dump_row& row : rows) {
        if (row.sent.empty() || (row.label && row.sent.size() == 1)) {
            continue; // The line may be a title.
        }
        const std::string& digits = row.sent.front().digits;
        if (row.sent.size() < 2 || row.has_boundaries || row.has_keyword ||
            row.sent.front().base != 0 ||
            std::tuple{digits.size(), digits} < std::tuple{last.size(), last}) {
            return false;
        }
        last = digits;
        are_offsets = are_offsets && digits.size() > 3 && !is_packed(row.sent[1]);
        gain += (is_plausible_row(row, 1) ? 1 : 0) -
                (digits.size() <= 3 && is_plausible_row(row, 0) ? 1 : 0);
    }
    return gain > 1 || (are_offsets && !last.empty());
}

} // namespace

dump_style::dump_style(const std::deque<dump_row>& first) : has_counter{begin_with_counter(first)} {
    const auto any = [&](auto test) { return std::any_of(first.begin(), first.end(), test); };
    has_keywords = any([](const dump_row& row) { return row.has_keyword; });
    has_only_answers = has_keywords && !any([](const dump_row& row) {
                           return row.has_keyword && !row.sent.empty();
                       });
    const std::size_t start = has_counter ? 1 : 0;
    for (const dump_row& row : first) {
        if (row.label && row.sent.size() > start && row.sent[start].word.size() > 1 &&
            (is_plausible_row(row, start) || is_plausible_when_reversed(row, start))) {
            labels.insert(*row.label);
        }
    }
    if (has_only_answers) {
        notes.emplace_back("there are no bytes on MOSI, so the bytes on MISO are assumed to be "
                           "what the host sent");
    }
    if (has_counter) {
        notes.emplace_back("the first number never decreases from line to line, so it is "
                           "read as a counter, a time or an offset, and not as a byte");
    }
    choose_base(first, start);
}

bool dump_style::takes(const dump_row& row) const {
    if (has_keywords || !row.label || row.sent.empty()) {
        return row.has_keyword == has_keywords;
    }
    // If the line's words all come after its numbers, it may be a sentence such as "2 digits are
    // lit". The numbers count as bytes if there is a timestamp, a second number or a valid command.
    if (row.label->empty()) {
        return row.time || row.sent.size() > 1 ||
               (is_plausible_row(row, 0, base) && (row.sent.front().word.size() > 1 || base == 10));
    }
    return labels.count(*row.label) != 0;
}

void dump_style::choose_base(const std::deque<dump_row>& rows, std::size_t start) {
    std::size_t only_hex = 0;
    std::size_t only_decimal = 0;
    int commands_in_decimal = 0; // Rows that are plausible in decimal, minus those in hexadecimal.
    bool all_binary = true;
    bool has_wide = false, has_padded = false, has_prefixed = false, is_code = false;
    const written_number* first_ambiguous = nullptr;
    for (const dump_row& row : rows) {
        if (!takes(row)) {
            continue;
        }
        commands_in_decimal += (is_plausible_row(row, start, 10) ? 1 : 0);
        commands_in_decimal -= (is_plausible_row(row, start, 16) ? 1 : 0);
        is_code = is_code || row.is_code;
        for (std::size_t n = start; n < row.sent.size() + row.answer.size(); ++n) {
            const written_number& each =
                n < row.sent.size() ? row.sent[n] : row.answer[n - row.sent.size()];
            has_prefixed = has_prefixed || each.base != 0;
            if (each.base == 0) {
                const bool is_decimal = each.value(10, 8).has_value();
                only_hex += !is_decimal && (each.value(16, 8) || is_packed(each)) ? 1 : 0;
                only_decimal += is_decimal && each.digits.size() == 3 ? 1 : 0;
                all_binary = all_binary && each.value(2, 8);
                has_wide = has_wide || each.digits.size() >= 7;
                has_padded = has_padded || (each.digits.size() > 1 && each.digits.front() == '0');
                first_ambiguous = first_ambiguous == nullptr && is_decimal && each.value(10, 8) > 9U
                                      ? &each
                                      : first_ambiguous;
            }
        }
    }
    const bool is_ambiguous = only_hex + only_decimal == 0 && !has_padded;
    const bool is_c = is_code && has_prefixed && only_hex == 0 && !has_padded;
    base = all_binary && has_wide                                                         ? 2
           : only_decimal > only_hex || is_c || (is_ambiguous && commands_in_decimal > 0) ? 10
                                                                                          : 16;
    if (base != 16 && !is_c) {
        notes.push_back(
            fmt::format("the numbers are read as {}", base == 2 ? "binary" : "decimal"));
    } else if (base == 16 && first_ambiguous != nullptr &&
               (has_prefixed || (is_ambiguous && commands_in_decimal == 0))) {
        notes.push_back(fmt::format("numbers such as {0} are read as 0x{0}, which is a guess. If "
                                    "they are decimal, write the lists as in C, with braces",
                                    first_ambiguous->digits));
    }
}

std::vector<std::uint8_t> dump_style::bytes_of(const std::vector<written_number>& numbers,
                                               std::size_t first) const {
    std::vector<std::uint8_t> bytes;
    const auto add = [&](const written_number& part, const std::string& word) {
        const auto value = part.value(base, 8);
        if (!value) {
            throw user_error{fmt::format("{} is not a byte; the numbers of this file are {}",
                                         in_quotes(word),
                                         base == 16   ? "hexadecimal, from 00 to FF"
                                         : base == 10 ? "decimal, from 0 to 255"
                                                      : "binary, with up to 8 digits")};
        }
        bytes.push_back(static_cast<std::uint8_t>(*value));
    };
    // A long number is split into bytes only if the whole row is written that way, apart from its
    // last number. Among single bytes, a long number is a typo.
    const auto from =
        numbers.begin() + static_cast<std::ptrdiff_t>(std::min(first, numbers.size()));
    const bool has_groups =
        base == 16 && from != numbers.end() && std::all_of(from, numbers.end() - 1, is_packed);
    for (auto each = from; each != numbers.end(); ++each) {
        if (!has_groups || !is_packed(*each)) {
            add(*each, each->word);
            continue;
        }
        for (std::size_t at = 0; at < each->digits.size(); at += 2) {
            add({each->digits.substr(at, 2), 8}, each->word);
        }
    }
    return bytes;
}

} // namespace tm16sim
