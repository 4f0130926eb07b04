// Decides which columns of a CSV capture are channels, and how their cells encode a logic level.

#include "harness/io/words.hpp"
#include "tm16sim/captures/csv_headings.hpp"
#include "tm16sim/captures/csv_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

namespace {

template <typename Test>
bool mostly(const std::vector<csv_row>& rows, std::size_t column, Test test) {
    return 2 * std::count_if(
                   rows.begin(), rows.end(),
                   [&](const csv_row& row) { return column < row.size() && test(row[column]); }) >
           rows.end() - rows.begin();
}

// Returns the threshold in microvolts, halfway between the low and the high voltage. If the first
// rows show only the high voltage, the low voltage is assumed to be 0 V. If they show only the low
// voltage, the high voltage is assumed to be 3.3 V.
std::int64_t threshold_of(const std::vector<channel>& channels, const std::vector<csv_row>& rows) {
    constexpr std::int64_t volt = 1'000'000;
    std::vector<std::int64_t> seen;
    for (const csv_row& row : rows) {
        for (const channel& each : channels) {
            if (const auto microvolts =
                    each.signal < row.size() ? csv_number(row[each.signal], 6) : std::nullopt) {
                seen.push_back(std::clamp(*microvolts, -1000 * volt, 100'000 * volt));
            }
        }
    }
    std::sort(seen.begin(), seen.end());
    const std::int64_t low = std::max<std::int64_t>(seen.at(seen.size() / 50), 0);
    const std::int64_t high = seen.at(seen.size() - 1 - seen.size() / 50);
    return high < volt / 4 ? 33 * volt / 20 : 2 * low > high ? high / 2 : (low + high) / 2;
}

} // namespace

// Columns are read as voltages only if fewer than three columns hold logic levels. Columns of text
// are ignored.
void find_csv_channels(csv_layout& layout, const std::vector<std::string>& headings,
                       const std::vector<csv_row>& rows) {
    std::vector<channel> digital;
    std::vector<channel> numeric;
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < headings.size(); ++column) {
        const std::string& name = headings[column];
        const channel found{
            name.empty() ? "column " + std::to_string(column + 1) : ascii_forms(name), column};
        if (column == layout.time_column) {
            continue;
        }
        if (mostly(rows, column, csv_level)) {
            digital.push_back(found);
        }
        if (read_time_heading(name).counts == time_heading::kind::other) {
            others.push_back(column);
            if (mostly(rows, column, [](std::string_view cell) { return csv_number(cell, 0); })) {
                numeric.push_back(found);
            }
        }
    }
    layout.channels = digital;
    if (others.size() == 1) {
        const std::string& name = headings[others.front()];
        const bool hexadecimal = lower_case(name).find("hex") != std::string::npos;
        if (mostly(rows, others.front(),
                   [&](std::string_view cell) { return csv_bits(cell, hexadecimal); })) {
            layout.cells =
                hexadecimal ? csv_layout::cell_kind::hex_bits : csv_layout::cell_kind::decimal_bits;
            layout.channels = {{name.substr(0, name.find_first_of(" [(")), others.front(), 31, 0}};
        }
    } else if (digital.size() < 3 && numeric.size() > std::max<std::size_t>(digital.size(), 1)) {
        layout.cells = csv_layout::cell_kind::volts;
        layout.channels = numeric;
        layout.threshold_microvolts = threshold_of(numeric, rows);
        layout.notes.push_back(fmt::format("the columns are read as voltages, with a threshold of "
                                           "{:.2f} V that was estimated from the first rows",
                                           static_cast<double>(layout.threshold_microvolts) / 1e6));
    }
}

} // namespace tm16sim
