// Parses the tables of bytes that the SPI decoders of logic analysers export.

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/csv_cells.hpp"
#include "tm16sim/captures/csv_headings.hpp"
#include "tm16sim/captures/dump.hpp"
#include "tm16sim/captures/dump_tokens.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

namespace {

/// The layout of a table, with the index of each column that the table has.
struct table_columns {
    char separator = ',';
    std::optional<std::size_t> time, type, packet, mosi, miso, clock;
    time_heading unit;

    /// Returns a row's MOSI cell, or its MISO cell if the table has no MOSI column.
    std::string_view data_cell(const csv_row& cells) const {
        const std::size_t column = mosi.value_or(miso.value_or(0));
        return column < cells.size() ? cells[column] : "";
    }
};

bool has_number_at_end(std::string_view cell) {
    const std::vector<dump_token> tokens = tokens_of(cell);
    return !tokens.empty() && tokens.back().kind == dump_token::number;
}

/// Parses a line as the headings of a table. Returns std::nullopt if it has no MOSI or MISO column.
std::optional<table_columns> columns_in(std::string_view line) {
    csv_row cells;
    for (const char separator : csv_separators) {
        split_csv(line, separator, cells);
        table_columns found;
        found.separator = separator;
        for (std::size_t column = cells.size(); column-- > 0;) {
            const std::string name = lower_case(ascii_forms(cells[column]));
            if (const time_heading read = read_time_heading(name);
                read.counts == time_heading::kind::time) {
                found.time = column;
                found.unit = read;
            }
            found.type = name == "type" ? column : found.type;
            for (const auto& [word, place] : {std::pair{"packet id", &found.packet},
                                              {"mosi", &found.mosi},
                                              {"miso", &found.miso},
                                              {"clk", &found.clock},
                                              {"sck", &found.clock}}) {
                *place = name.find(word) != std::string::npos ? column : *place;
            }
        }
        // A line such as "MOSI: 0x40; MISO: 0x00" contains the same words, but holds data.
        if (cells.size() > 1 && (found.mosi || found.miso) &&
            !has_number_at_end(found.data_cell(cells))) {
            return found;
        }
    }
    return std::nullopt;
}

/// Parses a cell such as "0x40", "'@' (0x40)", "0b0100 0000", "64" or "C0 06".
std::vector<written_number> numbers_in_cell(std::string_view cell) {
    std::string text{cell};
    if (starts_with(text, "0b") && text.size() > 6) {
        text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    }
    const std::size_t after_character = text.rfind("(0x");
    std::vector<written_number> numbers;
    for (const dump_token& token :
         tokens_of(after_character != std::string::npos ? text.substr(after_character) : text)) {
        numbers.emplace_back(token.text, 8);
    }
    return numbers;
}

class table_reader {
public:
    table_reader(text_reader& text, table_columns columns)
        : text_{text}, columns_{std::move(columns)} {
        if (!columns_.unit.exponent && !columns_.unit.unknown_unit.empty()) {
            fail("the unit of the times, " + in_quotes(columns_.unit.unknown_unit) +
                 ", is not s, ms, us, ns or ps");
        }
    }

    bool operator()(std::deque<dump_row>& rows) {
        const std::optional<std::string_view> line = text_.next_line();
        if (line && !starts_with(*line, "# ")) {
            split_csv(*line, columns_.separator, cells_);
            take_row(rows);
        }
        return line.has_value();
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw user_error{text_.name(), text_.line(), cause};
    }

    std::string_view cell(std::optional<std::size_t> column) const {
        return column && *column < cells_.size() ? cells_[*column] : "";
    }

    std::optional<tm16xx::picoseconds> time() {
        if (!columns_.time) {
            return std::nullopt;
        }
        if (const auto date = csv_date(cell(columns_.time))) {
            first_date_ = first_date_.value_or(*date);
            return tm16xx::picoseconds{static_cast<std::int64_t>(
                std::clamp<__int128_t>(*date - *first_date_, 0, 2 * max_simulated_time.count()))};
        }
        const auto count = csv_number(cell(columns_.time), columns_.unit.exponent.value_or(12));
        const auto found =
            count ? tm16xx::picoseconds{*count} : csv_time_with_unit(cell(columns_.time));
        if (!found || std::chrono::abs(*found) > max_simulated_time) {
            fail(in_quotes(cell(columns_.time)) + " is not a time within the limit of 30 days");
        }
        return found;
    }

    // An analyser that does not see STB gives all bytes the same packet number, or no number. The
    // table therefore counts as marking its transactions only once the packet number has changed,
    // or once an "enable" or "disable" row has reported an edge of STB.
    void take_row(std::deque<dump_row>& rows) {
        const std::string type = lower_case(cell(columns_.type));
        if (type == "enable" || type == "disable") {
            has_boundaries_ = true;
            ++group_;
        }
        dump_row row;
        row.sent = numbers_in_cell(cell(columns_.mosi));
        row.answer = numbers_in_cell(cell(columns_.miso));
        if (!row.has_numbers()) {
            return;
        }
        const std::string_view packet = cell(columns_.packet);
        const bool is_new_packet = packet_ && *packet_ != packet;
        packet_ = packet;
        has_boundaries_ = has_boundaries_ || is_new_packet;
        const bool stands_alone = packet.empty() && (!has_boundaries_ || !columns_.type);
        row.line = text_.line();
        row.time = time();
        row.group = is_new_packet || stands_alone ? ++group_ : group_;
        row.has_boundaries = has_boundaries_;
        row.has_keyword = true;
        rows.push_back(std::move(row));
    }

    text_reader& text_;
    table_columns columns_;
    csv_row cells_;
    std::optional<__int128_t> first_date_;
    std::optional<std::string> packet_;
    std::uint64_t group_ = 0;
    bool has_boundaries_ = false;
};

} // namespace

// A CSV waveform may also have channels called MOSI and MISO, but its cells hold only 0 or 1.
bool looks_like_analyser_table(std::string_view start) {
    constexpr std::size_t enough = 30;
    std::optional<table_columns> columns;
    csv_row cells;
    const std::vector<std::string_view> lines = split(start, '\n');
    for (std::size_t n = 0; n < std::min(lines.size(), enough); ++n) {
        if (!columns) {
            columns = columns_in(lines[n]);
            continue;
        }
        split_csv(lines[n], columns->separator, cells);
        const std::string_view text = columns->data_cell(cells);
        if (columns->type || columns->packet ||
            (!columns->clock && text.size() > 1 && text.find(',') == std::string_view::npos &&
             has_number_at_end(text))) {
            return true;
        }
    }
    return false;
}

dump_source analyser_table_of(text_reader& text) {
    while (const auto line = text.next_line()) {
        if (const auto columns = columns_in(*line)) {
            return table_reader{text, *columns};
        }
    }
    throw user_error{text.name(), "the table has no MOSI or MISO column"};
}

} // namespace tm16sim
