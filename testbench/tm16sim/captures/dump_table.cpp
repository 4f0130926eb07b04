#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/csv_cells.hpp"
#include "tm16sim/captures/csv_headings.hpp"
#include "tm16sim/captures/dump.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace tm16sim {

namespace {

struct table_columns {
    char separator = ',';
    std::optional<std::size_t> time, type, packet, mosi, miso;
    time_heading unit;
};

std::optional<table_columns> columns_in(std::string_view line) {
    csv_row cells;
    for (const char separator : {'\t', ';', '|', ','}) {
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
            for (const auto& [word, place] : {std::pair{"type", &found.type},
                                              {"packet id", &found.packet},
                                              {"mosi", &found.mosi},
                                              {"miso", &found.miso}}) {
                *place = name == word ? column : *place;
            }
        }
        if (cells.size() > 1 && (found.mosi || found.miso)) {
            return found;
        }
    }
    return std::nullopt;
}

/// "0x40", "'@' (0x40)", "0b0100 0000" or "64".
std::optional<std::uint8_t> byte_in(std::string_view cell) {
    std::string text = lower_case(cell);
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    const std::size_t hex = text.rfind("0x");
    const bool binary = starts_with(text, "0b") && text.size() > 4;
    const char* const last = text.data() + text.size() - (ends_with(text, ")") ? 1 : 0);
    std::uint8_t value = 0;
    const auto [end, error] =
        hex != std::string::npos
            ? std::from_chars(text.data() + hex + 2, last, value, 16)
            : std::from_chars(text.data() + (binary ? 2 : 0), last, value, binary ? 2 : 10);
    return error == std::errc{} && end == last ? std::optional{value} : std::nullopt;
}

class table_reader {
public:
    table_reader(text_reader& text, table_columns columns)
        : text_{text}, columns_{std::move(columns)} {
        if (!columns_.unit.exponent && !columns_.unit.strange.empty()) {
            fail("the unit of the times, " + in_quotes(columns_.unit.strange) +
                 ", is none of s, ms, us, ns and ps");
        }
    }

    dump read() && {
        while (const auto line = dump::next_line(text_)) {
            split_csv(*line, columns_.separator, cells_);
            if (!cells_.empty() && !starts_with(*line, "# ")) {
                take_row();
            }
        }
        if (!framed_ && columns_.time) {
            join_by_pauses();
        }
        return std::move(found_);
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

    // A read's bytes are on MISO, if the analyser has one.
    void take_row() {
        const std::string type = lower_case(cell(columns_.type));
        if (type == "enable" || type == "disable" ||
            std::exchange(packet_, cell(columns_.packet)) != packet_) {
            framed_ = framed_ || !type.empty() || !found_.frames.empty();
            open_ = false;
        }
        const bool is_reply = open_ && framed_ && found_.frames.back().bytes.front() == 0x42 &&
                              !cell(columns_.miso).empty();
        const std::string_view given =
            cell(is_reply || cell(columns_.mosi).empty() ? columns_.miso : columns_.mosi);
        if (given.empty() || (!type.empty() && type != "result")) {
            return;
        }
        const auto byte = byte_in(given);
        if (!byte) {
            fail(in_quotes(given) + " is not a byte; export 8 bits a transfer, in hexadecimal");
        }
        if (!std::exchange(open_, framed_ || !packet_.empty())) {
            found_.frames.push_back({time(), {}});
        }
        found_.frames.back().bytes.push_back(*byte);
    }

    void join_by_pauses() {
        std::vector<dumped_frame> single = std::exchange(found_.frames, {});
        std::vector<tm16xx::picoseconds> pauses;
        std::vector<timed_bit> bits;
        for (std::size_t n = 0; n < single.size(); ++n) {
            pauses.push_back(single[n].time.value_or(tm16xx::picoseconds{}) -
                             single[n - (n > 0 ? 1 : 0)].time.value_or(tm16xx::picoseconds{}));
            for (unsigned bit = 0; bit < 8 && n < 20'000; ++bit) {
                bits.push_back({bit == 0 ? pauses.back() : tm16xx::picoseconds{},
                                (single[n].bytes.front() >> bit & 1) != 0});
            }
        }
        const tm16xx::picoseconds pause = pause_between_frames(bits);
        for (std::size_t n = 0; n < single.size(); ++n) {
            if (n == 0 || pauses[n] >= pause) {
                found_.frames.push_back({single[n].time, {}});
            }
            found_.frames.back().bytes.insert(found_.frames.back().bytes.end(),
                                              single[n].bytes.begin(), single[n].bytes.end());
        }
        if (single.size() > 1) {
            found_.notes.push_back(
                "the table does not show STB, so frames are split where bytes are " +
                tm16xx::format_time(pause) + " or more apart, which is a guess");
        }
    }

    text_reader& text_;
    table_columns columns_;
    dump found_;
    csv_row cells_;
    std::optional<__int128_t> first_date_;
    std::string packet_;
    bool framed_ = false;
    bool open_ = false;
};

} // namespace

// A raw export may have channels of those names too, with 0 and 1 below them.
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
        const std::size_t data = columns->mosi.value_or(columns->miso.value_or(0));
        if (columns->type || columns->packet ||
            (data < cells.size() && starts_with(lower_case(cells[data]), "0x"))) {
            return true;
        }
    }
    return false;
}

dump read_analyser_table(text_reader& text) {
    while (const auto line = text.next_line()) {
        if (const auto columns = columns_in(*line)) {
            return table_reader{text, *columns}.read();
        }
    }
    return {};
}

} // namespace tm16sim
