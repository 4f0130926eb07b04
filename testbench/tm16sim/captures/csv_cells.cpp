#include "tm16sim/captures/csv_cells.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <ctime>

namespace tm16sim {
namespace {

std::string_view unquote(std::string_view cell) {
    if (cell.size() == 1 && cell.front() > ' ') {
        return cell; // This shortcut is for speed, since most cells are a single digit.
    }
    cell = trim(cell);
    const bool is_quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
    return is_quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

} // namespace

void split_csv(std::string_view line, char separator, csv_row& cells) {
    cells.clear();
    bool inside_quotes = false;
    std::size_t start = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] == '"') {
            inside_quotes = !inside_quotes;
        } else if (line[i] == separator && !inside_quotes) {
            cells.push_back(unquote(line.substr(start, i - start)));
            start = i + 1;
        }
    }
    cells.push_back(unquote(line.substr(start)));
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
}

std::optional<std::int64_t> csv_number(std::string_view cell, int exponent) {
    if (const auto plain = parse_decimal(cell, exponent)) {
        return plain;
    }
    constexpr std::string_view minus_sign = "\u2212";
    std::string text{cell};
    if (starts_with(text, minus_sign)) {
        text.replace(0, minus_sign.size(), "-");
    }
    std::replace(text.begin(), text.end(), ',', '.');
    return parse_decimal(text, exponent);
}

std::optional<tm16xx::picoseconds> csv_time_with_unit(std::string_view cell) {
    std::string text{cell};
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    std::replace(text.begin(), text.end(), ',', '.');
    return parse_time(text);
}

std::optional<__int128_t> csv_date(std::string_view cell) {
    constexpr std::size_t date_length = 10;
    constexpr std::size_t seconds_end = 19;
    if (cell.size() < seconds_end || cell[4] != '-') {
        return std::nullopt;
    }
    std::string text{cell};
    text[date_length] = 'T';
    const std::size_t zone = std::min(text.find_first_of("Z+- ", seconds_end), text.size());
    const auto fraction = csv_number('0' + text.substr(seconds_end, zone - seconds_end), 12);
    text = text.substr(0, seconds_end) +
           (zone == text.size() ? "Z" : std::string{trim(text.substr(zone))});
    std::tm time{};
    const char* end = strptime(text.c_str(), "%Y-%m-%dT%H:%M:%S%z", &time);
    if (end == nullptr || *end != '\0' || !fraction) {
        return std::nullopt;
    }
    const long east = time.tm_gmtoff;
    return __int128_t{timegm(&time) - east} * std::pico::den + *fraction;
}

std::optional<std::uint32_t> csv_bits(std::string_view cell, bool hexadecimal) {
    const bool prefixed = starts_with(cell, "0x") || starts_with(cell, "0X");
    const char* const last = cell.data() + cell.size();
    std::uint32_t bits = 0;
    const auto [end, error] = std::from_chars(cell.data() + (prefixed ? 2 : 0), last, bits,
                                              prefixed || hexadecimal ? 16 : 10);
    return error == std::errc{} && end == last ? std::optional{bits} : std::nullopt;
}

std::optional<level> csv_level(std::string_view cell) {
    if (cell == "0" || cell == "1") {
        return cell == "1" ? level::high : level::low;
    }
    const std::string word = lower_case(cell);
    const auto millionths = csv_number(cell, 6);
    if (millionths == 0 || word == "false" || word == "low" || word == "l") {
        return level::low;
    }
    if (millionths == 1'000'000 || word == "true" || word == "high" || word == "h") {
        return level::high;
    }
    if (word == "z" || word == "x") {
        return word == "z" ? level::floating : level::unknown;
    }
    return std::nullopt;
}

} // namespace tm16sim
