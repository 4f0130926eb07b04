#include "tm16sim/captures/csv_cells.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

std::string_view unquote(std::string_view cell) {
    if (cell.size() == 1 && cell.front() > ' ') {
        return cell; // Most cells are one digit.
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
