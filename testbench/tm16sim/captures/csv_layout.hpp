#pragma once

#include "harness/io/text.hpp"
#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/csv_cells.hpp"

namespace tm16sim {

/// Describes how to read the rows of a CSV capture. Each channel's `signal` is its column index.
struct csv_layout : capture_header {
    char separator = ',';
    std::optional<std::uint64_t> sample_rate;
    /// The index of the time column. Without a time column, each row is one sample.
    std::optional<std::size_t> time_column;
    /// The time unit is ten to the power of `time_exponent` picoseconds.
    int time_exponent = 12;
    /// If the time column grows by a fixed whole number with each sample, this is that number. It
    /// is 1 for a column of sample numbers, and zero for a column of ordinary times.
    std::int64_t units_per_sample = 0;
    /// The number of the sample at time zero, if the time column counts samples.
    std::int64_t first_sample = 0;

    bool cells_have_units = false;
    std::optional<__int128_t> first_date; ///< The first row's date, if the times are dates.

    enum class cell_kind { levels, volts, decimal_bits, hex_bits };
    cell_kind cells = cell_kind::levels;
    std::int64_t threshold_microvolts = 0;

    /// Splits a line into cells. Returns false if the line is a comment or is blank.
    bool split_row(std::string_view line, csv_row& row) const;

    /// Returns the time as the row gives it, before the offset `capture_header::shift` is added.
    /// Returns std::nullopt if the row has no valid time.
    std::optional<tm16xx::picoseconds> time_of(const csv_row& row) const;
};

/// Reads the title, the comments and the headings, and leaves `text` at the first row of data.
csv_layout read_csv_layout(text_reader& text, const capture_hints& hints);

/// Examines the first rows, and stores the channels and the kind of their cells in `layout`.
void find_csv_channels(csv_layout& layout, const std::vector<std::string>& headings,
                       const std::vector<csv_row>& rows);

} // namespace tm16sim
