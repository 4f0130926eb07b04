#pragma once

#include "harness/io/text.hpp"
#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/csv_cells.hpp"

namespace tm16sim {

/// How to read the rows of a CSV capture. A channel's signal is its column.
struct csv_layout : capture_header {
    char separator = ',';
    std::optional<std::uint64_t> sample_rate;
    std::optional<std::size_t> time_column; ///< Without one, each row is a sample.
    int time_exponent = 12;                 ///< The time unit is ten to this many picoseconds.
    std::int64_t units_per_sample = 0;      ///< Not zero if the time column counts samples.
    std::int64_t first_sample = 0; ///< The number that it gives to the sample at time zero.

    bool cells_have_units = false;
    std::optional<__int128_t> first_date; ///< If the times are dates.

    enum class cell_kind { levels, volts, decimal_bits, hex_bits };
    cell_kind cells = cell_kind::levels;
    std::int64_t threshold_microvolts = 0;

    /// Splits a line, and tells whether it is a row rather than a comment or a gap.
    bool split_row(std::string_view line, csv_row& row) const;

    /// Before the shift. Empty if the row has no number in the time column.
    std::optional<tm16xx::picoseconds> time_of(const csv_row& row) const;
};

/// Reads the title, comments and headings, and leaves `text` at the first row.
csv_layout read_csv_layout(text_reader& text, const capture_hints& hints);

/// Adds the channels, and how their cells are to be read, as the first rows show them.
void find_csv_channels(csv_layout& layout, const std::vector<std::string>& headings,
                       const std::vector<csv_row>& rows);

} // namespace tm16sim
