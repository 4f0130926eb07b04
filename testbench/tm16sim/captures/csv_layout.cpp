// Works out the layout of a CSV capture: its separator, its headings, its time column and its
// sample period.

#include "tm16sim/captures/csv_layout.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/csv_headings.hpp"
#include "tm16sim/captures/formats.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t max_preamble_lines = 1000;
constexpr std::size_t max_columns = 1024;

// A comment needs a space after its "#", because a spreadsheet writes "#VALUE!" for a damaged cell.
bool is_comment(std::string_view line) {
    line.remove_prefix(starts_with(line, "\"") ? 1 : 0);
    return starts_with(line, "; ") || starts_with(line, "# ") || line == "#" ||
           starts_with(line, "```");
}

bool is_time_heading(std::string_view heading) {
    return read_time_heading(heading).counts != time_heading::kind::other;
}

/// Parses a cell such as "ms" or "(s)", which some files have in a row below the headings.
std::optional<int> unit_in_cell(std::string_view cell) {
    const time_heading read = read_time_heading(cell);
    return read.unknown_unit.empty() && !is_time_heading("(" + std::string{cell} + ") ?")
               ? read.exponent
               : std::nullopt;
}

// Returns the separator that splits a line into at least three values, or std::nullopt if the line
// is not a row of data. Two values are enough if `heading`, the line of headings, has exactly two
// columns and the first is a time column.
std::optional<char> separator_of_row(std::string_view line, std::string_view heading) {
    const auto is_value = [](std::string_view cell) {
        return csv_number(cell, 0) || csv_level(cell) || csv_bits(cell, true) ||
               csv_time_with_unit(cell) || csv_date(cell);
    };
    csv_row cells;
    csv_row headings;
    for (const char separator : csv_separators) {
        split_csv(heading, separator, headings);
        split_csv(line, separator, cells);
        cells.erase(std::remove(cells.begin(), cells.end(), ""), cells.end());
        const bool is_pair =
            headings.size() == 2 && cells.size() == 2 && is_time_heading(headings[0]);
        const auto is_plain_value = [&](std::string_view cell) {
            return csv_number(cell, 0) || csv_level(cell);
        };
        if ((is_pair
                 ? std::all_of(cells.begin(), cells.end(), is_value)
                 : std::count_if(cells.begin(), cells.end(), is_plain_value) +
                           (!cells.empty() && (csv_date(cells[0]) || csv_time_with_unit(cells[0]))
                                ? 1
                                : 0) >=
                       3) &&
            (csv_time_with_unit(cells[0]) || !is_time_heading(cells[0]))) {
            return separator;
        }
    }
    return std::nullopt;
}

/// Reads the lines above the data, and looks ahead at the first rows, to find a file's layout.
class csv_layout_parser {
public:
    csv_layout_parser(text_reader& text, const capture_hints& hints) : text_{text}, hints_{hints} {}

    csv_layout parse() && {
        read_preamble();
        peek_rows();
        name_columns();
        find_time_column();
        find_csv_channels(layout_, headings_, rows_);
        find_sample_period();
        if (const auto guess = text_.guess()) {
            layout_.notes.push_back(*guess);
        }
        return std::move(layout_);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw user_error{text_.name(), std::max<std::size_t>(heading_line_, 1), cause};
    }

    void read_preamble() {
        while (!text_.peek_lines().empty() && text_.line() < max_preamble_lines) {
            const std::string_view ahead = text_.peek_lines();
            const std::string_view line = ahead.substr(0, ahead.find('\n'));
            const bool is_remark = starts_with(line, "#") &&
                                   (heading_text_.empty() || starts_with(heading_text_, "#"));
            const bool may_be_row = !is_comment(line) && !is_remark && !lists_the_channels(line);
            if (const auto separator =
                    may_be_row ? separator_of_row(line, heading_text_) : std::nullopt) {
                layout_.separator = *separator;
                return;
            }
            take_preamble_line(*text_.next_line());
        }
        throw user_error{
            text_.name(),
            std::string{
                "this is not a VCD file, sigrok session (.sr), list of bytes or CSV capture. A CSV "
                "capture needs rows with a numeric time and a 0 or 1 for each channel"} +
                (text_.peek_lines().empty()
                     ? ""
                     : ", and there is a limit of 1,000 lines above the first row")};
    }

    // Returns whether a line repeats the channel names that sigrok has listed in a comment. Such a
    // line holds the headings, although it looks like a row of data if the names are numbers.
    bool lists_the_channels(std::string_view line) const {
        const auto bare = [](std::string_view text) {
            std::string kept;
            std::copy_if(text.begin(), text.end(), std::back_inserter(kept),
                         [](unsigned char c) { return std::isalnum(c) != 0; });
            return kept;
        };
        return !listed_channels_.empty() && heading_text_.empty() &&
               bare(line).find(bare(listed_channels_)) != std::string::npos;
    }

    void take_preamble_line(std::string_view line) {
        from_sigrok_ = from_sigrok_ || line.find("generated by libsigrok") != line.npos;
        if (const auto rate = stated_sample_rate(line)) {
            layout_.sample_rate = rate;
        } else if (const auto list = line.find("): ");
                   list != line.npos && line.find("Channels (") < list) {
            listed_channels_ = line.substr(list + 3);
        } else if (!is_comment(line) && line.find_first_not_of(" \t,;|\"") != line.npos) {
            line_above_ = std::exchange(heading_text_, line);
            heading_line_ = text_.line();
        }
    }

    void peek_rows() {
        csv_row cells;
        for (const std::string_view line : split(text_.peek_lines(), '\n')) {
            if (layout_.split_row(line, cells)) {
                rows_.push_back(cells);
            }
        }
        if (rows_.empty() || rows_.front().size() > max_columns) {
            fail("the rows are empty, or have more columns than the limit of 1024");
        }
    }

    // By default, sigrok gives each column the heading "logic" and lists the real names in a
    // comment.
    void name_columns() {
        csv_row cells;
        split_csv(heading_text_, layout_.separator, cells);
        headings_.assign(cells.begin(), cells.end());
        join_row_of_units();
        const std::size_t columns = rows_.front().size();
        headings_.resize(columns);

        std::replace_if(
            listed_channels_.begin(), listed_channels_.end(),
            [](char c) { return c == ';' || c == '\t' || c == '"'; }, ',');
        split_csv(listed_channels_, ',', cells);
        cells.erase(std::remove(cells.begin(), cells.end(), ""), cells.end());
        // sigrok can also add a last column that marks the trigger.
        const std::size_t named =
            columns - (lower_case(headings_.back()) == "trigger" && cells.size() < columns ? 1 : 0);
        if (cells.empty() || cells.size() > named) {
            return;
        }
        const std::size_t first = named - cells.size();
        if (first == 1 && headings_[0].empty()) {
            headings_[0] = "time";
        }
        for (std::size_t i = first; i < named; ++i) {
            if (headings_[i].empty() || lower_case(headings_[i]) == "logic") {
                headings_[i] = cells[i - first];
            }
        }
    }

    // Some files have a row of names followed by a row of units.
    void join_row_of_units() {
        csv_row names;
        split_csv(line_above_, layout_.separator, names);
        const auto unit = std::find_if(headings_.begin(), headings_.end(), unit_in_cell);
        const auto column = static_cast<std::size_t>(unit - headings_.begin());
        if (unit != headings_.end() && column < names.size() &&
            names.size() >= rows_.front().size() && is_time_heading(names[column])) {
            const std::string heading = std::string{names[column]} + " [" + *unit + ']';
            headings_.assign(names.begin(), names.end());
            headings_[column] = heading;
        } else if (names.size() >= rows_.front().size() &&
                   std::any_of(names.begin(), names.end(), is_time_heading) &&
                   std::none_of(headings_.begin(), headings_.end(), is_time_heading)) {
            // The second row has units for the channels only, so the first row has the headings.
            headings_.assign(names.begin(), names.end());
        }
    }

    void require_rate(const std::string& cause) {
        layout_.sample_rate = layout_.sample_rate ? layout_.sample_rate : hints_.sample_rate;
        if (!layout_.sample_rate) {
            fail(cause + ", and no line above the rows states a rate like \"; Samplerate: 1 MHz\"; "
                         "give it with --sample-rate");
        }
    }

    void find_time_column() {
        const auto first_of = [this](time_heading::kind kind) {
            return std::find_if(headings_.begin(), headings_.end(), [kind](const auto& name) {
                return read_time_heading(name).counts == kind;
            });
        };
        const auto time = first_of(time_heading::kind::time);
        const auto found = time != headings_.end() ? time : first_of(time_heading::kind::sample);
        if (found == headings_.end()) {
            require_rate("no heading in " + in_quotes(heading_text_) +
                         " names a time column, as \"Time [s]\" does");
            return;
        }
        if (std::count(found, headings_.end(), *found) > 1) {
            fail("each channel has a time column of its own; export the capture with a single time "
                 "column");
        }
        layout_.time_column = found - headings_.begin();
        find_time_unit(*found,
                       rows_.front().at(static_cast<std::size_t>(found - headings_.begin())));
    }

    void find_time_unit(const std::string& heading, std::string_view first_cell) {
        const time_heading read = read_time_heading(heading);
        layout_.first_date = csv_date(first_cell);
        layout_.cells_have_units =
            std::any_of(rows_.begin(), rows_.end(), [this](const csv_row& row) {
                return layout_.time_column < row.size() &&
                       csv_time_with_unit(row[*layout_.time_column]);
            });
        if (layout_.first_date || layout_.cells_have_units) {
            return;
        }
        if (read.counts == time_heading::kind::sample) {
            require_rate("the rows are numbered by sample");
            layout_.units_per_sample = 1;
        } else if (from_sigrok_ && layout_.sample_rate &&
                   heading.find_first_of("[(") == std::string::npos) {
            find_sigrok_time_unit(*layout_.sample_rate);
        } else if (read.exponent) {
            layout_.time_exponent = *read.exponent;
        } else if (!read.unknown_unit.empty()) {
            fail("the unit in " + in_quotes(heading) + " is not s, ms, us, ns or ps");
        } else {
            layout_.unit_is_guessed = true;
        }
    }

    // sigrok's time unit is the largest of s, ms, µs, ns and ps that is not longer than the sample
    // period. sigrok 0.5 rounds the period down to whole units, and gives sample n the timestamp
    // (n + 1) times that period, so its timestamps drift. If the first row shows that pattern, each
    // timestamp is converted back to a sample number, from which the exact time is computed.
    void find_sigrok_time_unit(std::uint64_t rate) {
        std::uint64_t units_per_second = 1;
        for (; units_per_second < rate; units_per_second *= 1000) {
            layout_.time_exponent -= 3;
        }
        const auto step = static_cast<std::int64_t>(units_per_second / rate);
        if (csv_number(rows_.front()[*layout_.time_column], 0) == step) {
            layout_.units_per_sample = step;
            layout_.first_sample = 1;
        }
    }

    // Without a stated sample rate, the period is the greatest common divisor of the intervals
    // between the first rows. The number of decimal places is no guide, because exporters add
    // trailing zeros and spreadsheets drop them.
    void find_sample_period() {
        const auto first = layout_.time_of(rows_.front()).value_or(tm16xx::picoseconds{});
        if (std::chrono::abs(first) > max_simulated_time) {
            fail(capture_too_long);
        }
        layout_.shift = std::max(-first, tm16xx::picoseconds{});
        std::int64_t grid = 0;
        for (const csv_row& row : rows_) {
            const auto time = layout_.time_of(row);
            if (time && std::chrono::abs(*time) <= max_simulated_time) {
                grid = std::gcd(grid, (*time - first).count());
            }
        }
        layout_.period_is_guessed = !layout_.sample_rate;
        layout_.sample_period = layout_.sample_rate
                                    ? period_of(*layout_.sample_rate)
                                    : tm16xx::picoseconds{std::max<std::int64_t>(grid, 1)};
    }

    text_reader& text_;
    const capture_hints& hints_;
    csv_layout layout_;
    bool from_sigrok_ = false;
    std::string listed_channels_;
    std::string heading_text_;
    std::string line_above_;
    std::size_t heading_line_ = 0;
    std::vector<std::string> headings_;
    std::vector<csv_row> rows_; // The first rows. They are only peeked at, so they are read again.
};

} // namespace

bool csv_layout::split_row(std::string_view line, csv_row& row) const {
    split_csv(line, separator, row);
    return !row.empty() && !is_comment(line);
}

std::optional<tm16xx::picoseconds> csv_layout::time_of(const csv_row& row) const {
    if (!time_column || *time_column >= row.size()) {
        return std::nullopt;
    }
    const std::string_view cell = row[*time_column];
    if (first_date) {
        constexpr __int128_t most = tm16xx::never.count();
        const auto date = csv_date(cell);
        return date ? std::optional{tm16xx::picoseconds{
                          static_cast<std::int64_t>(std::clamp(*date - *first_date, -most, most))}}
                    : std::nullopt;
    }
    if (cells_have_units) {
        return cell == "0" ? tm16xx::picoseconds{} : csv_time_with_unit(cell);
    }
    const auto count = csv_number(cell, units_per_sample != 0 ? 0 : time_exponent);
    if (!count) {
        return std::nullopt;
    }
    if (units_per_sample == 0) {
        return tm16xx::picoseconds{*count};
    }
    return time_of_sample(*count / units_per_sample - first_sample, *sample_rate);
}

csv_layout read_csv_layout(text_reader& text, const capture_hints& hints) {
    return csv_layout_parser{text, hints}.parse();
}

} // namespace tm16sim
