#include "harness/boards/layout_tables.hpp"

#include "harness/boards/layout.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

namespace tm16sim {
namespace {

template <typename Part>
std::optional<std::size_t> index_of(const std::vector<Part>& parts, std::string_view name) {
    const std::string wanted = lower_case(name);
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (lower_case(parts[index].name) == wanted) {
            return index;
        }
    }
    return std::nullopt;
}

template <typename Part>
void add_names(std::vector<std::string>& names, const std::vector<Part>& parts) {
    for (const Part& part : parts) {
        names.push_back(part.name);
    }
}

/// Converts the words in the rows of a [layout] table to cells. It throws a user_error without a
/// file or line, which the caller adds.
class row_reader {
public:
    explicit row_reader(const tm16xx::board& board) : board_{board} {}

    void add_word(std::string_view typed, board_layout::row& row) {
        const std::string word = ascii_forms(typed);
        if (word == ".") {
            row.emplace_back();
        } else if (lower_case(word) == "matrix") {
            const bool joined = !row.empty() && !row.back().stack.empty() &&
                                row.back().stack[0][0].first == part_kind::matrix;
            row.push_back({{{next(part_kind::matrix, matrices_, board_.matrices.size())}}, joined});
        } else if (word.find_first_not_of("#:") == std::string::npos) {
            add_digits(word, row);
        } else if (const auto whole = find(typed)) {
            row.push_back({{{place(*whole, typed)}}});
        } else {
            add_stack(word, row);
        }
    }

private:
    using item = board_layout::item;

    /// Returns the LED or key with this name. If both exist, the plain name means the LED, and the
    /// name in square brackets means the key.
    std::optional<item> find(std::string_view name) const {
        if (const auto led = index_of(board_.indicators, name)) {
            return item{part_kind::led, *led};
        }
        auto key = index_of(board_.keys, name);
        if (!key && starts_with(name, "[") && ends_with(name, "]")) {
            key = index_of(board_.keys, name.substr(1, name.size() - 2));
        }
        return key ? std::optional{item{part_kind::key, *key}} : std::nullopt;
    }

    /// Marks a part as placed and returns it. Throws if the part has already been placed.
    item place(const item& found, std::string_view name) {
        if (!placed_.insert(found).second) {
            const bool also_key = found.first == part_kind::led && index_of(board_.keys, name);
            throw user_error{fmt::format("{} is in the layout twice{}", in_quotes(name),
                                         also_key ? "; put the key's name in brackets" : "")};
        }
        return found;
    }

    /// Returns the next unused digit or matrix, and increments `used`.
    static item next(part_kind kind, std::size_t& used, std::size_t count) {
        if (used == count) {
            throw user_error{fmt::format("the layout has more {} than the board, which has {}",
                                         kind == part_kind::digit ? "digits" : "matrices", count)};
        }
        return {kind, used++};
    }

    void add_digits(std::string_view word, board_layout::row& row) {
        for (std::size_t at = 0; at < word.size(); ++at) {
            if (word[at] == '#') {
                row.push_back({{{next(part_kind::digit, digits_, board_.digits.size())}}, at > 0});
            } else if (at > 0 && word[at - 1] == '#' && starts_with(word.substr(at + 1), "#")) {
                row.push_back({{{colon()}}, true});
            } else {
                throw user_error{"a colon has to stand between two digits, as in ##:##"};
            }
        }
    }

    /// Returns the part that lights the colon to the right of the digit that was placed last.
    item colon() {
        const auto led = index_of(board_.indicators, "colon");
        if (led && placed_.insert({part_kind::led, *led}).second) {
            return {part_kind::led, *led};
        }
        if (!board_.digits[digits_ - 1].back()) {
            throw user_error{"nothing can light this colon: it needs an LED named \"colon\", or a "
                             "decimal point on the digit before it. To use another LED, write its "
                             "name between the digits, as in \"## dots ##\""};
        }
        return {part_kind::point, digits_ - 1};
    }

    /// Adds a cell for a word such as "lan/wlan" (stacked LEDs) or "red1+green1" (two colours).
    void add_stack(std::string_view word, board_layout::row& row) {
        board_layout::cell& cell = row.emplace_back();
        for (const std::string_view lens : split(word, '/')) {
            cell.stack.emplace_back();
            for (const std::string_view name : split(lens, '+')) {
                const auto found = find(name);
                if (!found) {
                    refuse_unknown(name);
                }
                if (found->first == part_kind::key && name.size() != word.size()) {
                    throw user_error{fmt::format(
                        "only LEDs can be joined with / or +, and {} is a key", in_quotes(name))};
                }
                cell.stack.back().push_back(place(*found, name));
            }
        }
    }

    [[noreturn]] void refuse_unknown(std::string_view name) const {
        std::vector<std::string> names;
        add_names(names, board_.indicators);
        add_names(names, board_.keys);
        const bool spaced = std::any_of(names.begin(), names.end(), [&](const std::string& known) {
            return starts_with(lower_case(known), lower_case(name) + ' ');
        });
        throw user_error{
            unknown_word("LED or key", name, names) +
            (spaced ? R"(. For a name with spaces, write the row as a list: ["tea time", "ok"])"
                    : ". A digit is written as #")};
    }

    const tm16xx::board& board_;
    std::set<item> placed_;
    std::size_t digits_ = 0;
    std::size_t matrices_ = 0;
};

/// Returns the words of a row. A row is either a string of words separated by spaces, or a list.
std::vector<std::string> words_of_row(const toml_reader& in, const toml::node& row) {
    std::vector<std::string> words;
    if (const toml::array* list = row.as_array()) {
        for (const toml::node& word : *list) {
            words.push_back(in.text(&word, ""));
        }
    } else {
        std::string text = in.text(&row, "");
        for (const std::string_view space : {"\t", "\u00A0", "\u3000"}) {
            for (std::size_t at = 0; (at = text.find(space, at)) != std::string::npos;) {
                text.replace(at, space.size(), " ");
            }
        }
        for (const std::string_view word : split(text, ' ')) {
            words.emplace_back(word);
        }
    }
    words.erase(std::remove(words.begin(), words.end(), ""), words.end());
    return words;
}

} // namespace

void read_layout(const toml_reader& in, const toml::node& table, tm16xx::board& board) {
    toml_reader::section given = in.settings(table, {"rows", "pcb"});
    board_layout& layout = layout_of(board);
    if (const toml::node* pcb = given["pcb"]) {
        const std::string name = in.text(pcb, "");
        layout.pcb = in.at(*pcb, [&] { return pcb_colour_named(name); });
    }
    if (given["rows"] == nullptr) {
        return;
    }
    const toml::array* rows = given["rows"]->as_array();
    if (rows == nullptr) {
        in.refuse(*given["rows"], R"(expected a list of rows, such as ["##:##", "S1 S2"])");
    }
    row_reader reader{board};
    for (const toml::node& row : *rows) {
        const std::vector<std::string> words = words_of_row(in, row);
        if (words.empty()) {
            in.refuse(row, R"(this row is empty; for a gap, write ".")");
        }
        board_layout::row& cells = layout.rows.emplace_back();
        for (const std::string& word : words) {
            in.at(row, [&] { reader.add_word(word, cells); });
        }
    }
}

void read_colours(const toml_reader& in, const toml::node& table, tm16xx::board& board) {
    for (const auto& [name, value] : in.entries(&table)) {
        const auto index = index_of(board.indicators, name);
        if (!index) {
            std::vector<std::string> names;
            add_names(names, board.indicators);
            in.refuse(*value, unknown_word("LED", name, names) +
                                  ". The colour of the digits goes in [display]");
        }
        const std::string text = in.text(value, "");
        const colour light = in.at(*value, [&] { return led_colour_named(text); });
        layout_of(board).colours[{part_kind::led, *index}] = light;
    }
}

} // namespace tm16sim
