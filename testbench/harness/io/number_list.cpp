#include "harness/io/number_list.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace tm16sim {

namespace {

// Splits a list into its numbers. Punctuation and all kinds of spaces count as separators.
std::vector<written_number> numbers_in(std::string text, unsigned bits) {
    for (const std::string_view space : {"\u00A0", "\u202F"}) {
        for (std::size_t at = text.find(space); at != std::string::npos;
             at = text.find(space, at)) {
            text.replace(at, space.size(), space.size(), ' ');
        }
    }
    std::replace_if(
        text.begin(), text.end(),
        [](char c) { return std::string_view{",;{}[]\t\r\n"}.find(c) != std::string_view::npos; },
        ' ');
    std::vector<written_number> numbers;
    for (const std::string_view word : split(text, ' ')) {
        if (!word.empty()) {
            numbers.emplace_back(word, bits);
        }
    }
    return numbers;
}

} // namespace

written_number::written_number(std::string_view given, unsigned bits)
    : word{given}, digits{lower_case(given)} {
    const auto take = [this](std::size_t front, std::size_t back, int found) {
        digits = digits.substr(front, digits.size() - front - back);
        base = found;
    };
    if (ends_with(digits, "u") || ends_with(digits, "h")) {
        take(0, 1, digits.back() == 'h' ? 16 : 0);
    }
    // A leading "0b" or "b" means binary only if the number is too long to be hexadecimal: "0B" is
    // a hexadecimal byte, and "0B100" is a hexadecimal 18-bit word for the TC8168. The form
    // B00000110 comes from Arduino's headers.
    const bool too_long_for_hex = digits.size() > (bits + 3) / 4;
    if (too_long_for_hex && (starts_with(digits, "0b") || starts_with(digits, "b"))) {
        take(digits.find('b') + 1, 0, 2);
    } else if (starts_with(digits, "0x")) {
        take(2, 0, 16);
    }
}

std::optional<std::uint32_t> written_number::value(int usual_base, unsigned bits) const {
    const auto found = parse_integer<std::uint32_t>(digits, base != 0 ? base : usual_base);
    return found && *found >> bits == 0 ? found : std::nullopt;
}

number_list parse_number_list(std::string_view text, unsigned bits) {
    const std::string plain = ascii_forms(text);
    const std::vector<written_number> numbers = numbers_in(plain, bits);
    if (numbers.empty()) {
        throw user_error{"a hexadecimal number is missing"};
    }
    const auto first = [&](auto test) {
        return std::find_if(numbers.begin(), numbers.end(), test);
    };
    const auto any = [&](auto test) { return first(test) != numbers.end(); };
    const bool in_brackets = plain.find_first_of("{[") != std::string::npos;
    const bool has_commas = plain.find(',') != std::string::npos;
    const bool prefixed = any(
        [](const auto& each) { return each.base != 0 && !ends_with(lower_case(each.word), "h"); });
    const bool padded = any([](const auto& each) {
        return each.base == 0 && each.digits.size() > 1 && each.digits.front() == '0';
    });
    const bool may_be_decimal = (in_brackets || has_commas) &&
                                !any([&](const auto& each) { return !each.value(10, bits); });
    const bool may_be_hex = !any([&](const auto& each) { return !each.value(16, bits); });
    // In a C initializer, a number without a prefix is decimal. A leading zero, as in "06",
    // suggests a hex dump instead. A list with no leading zero is read as C if it cannot be
    // hexadecimal, or if it looks like an initializer with at least one prefixed number.
    const bool is_c = may_be_decimal && !padded &&
                      (!may_be_hex || (prefixed && (in_brackets || ends_with(trim(plain), ","))));

    number_list list;
    for (const written_number& each : numbers) {
        const auto value = each.value(is_c ? 10 : 16, bits);
        if (!value) {
            throw user_error{fmt::format("{} is not a hexadecimal {} (00 to {:X})",
                                         in_quotes(each.word), bits == 8 ? "byte" : "word",
                                         (1U << bits) - 1)};
        }
        list.values.push_back(*value);
    }
    const auto differs =
        first([&](const auto& each) { return each.value(10, bits) != each.value(16, bits); });
    if (!is_c && may_be_decimal && (prefixed || !padded) && differs != numbers.end()) {
        list.ambiguity_note =
            fmt::format("{0} is read as 0x{0}. If it is decimal, write the list as in C: put it in "
                        "braces, and give at least one number the prefix 0x",
                        differs->digits);
    }
    return list;
}

} // namespace tm16sim
