#include "harness/boards/display_tables.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace tm16sim {
namespace {

/// The pin of each segment of a digit. The first eight elements are a to g and the decimal point,
/// as in board::digit. The others are the extra segments of a 14-segment digit, as in
/// board::inner_segments.
using segment_pins = std::array<std::optional<chip_pins::pin>, 15>;

constexpr std::size_t first_inner_segment = 8;

segment_pins listed_segments(const toml_reader& in, const toml::node& list, const chip_pins& pins) {
    const auto listed =
        in.pin_list(list, pins, 7, 8,
                    "7 or 8 pins, for segments a to g and an optional decimal point. For more "
                    "segments, name each one in a table [display.segments]");
    segment_pins found;
    std::copy(listed.begin(), listed.end(), found.begin());
    return found;
}

segment_pins named_segments(const toml_reader& in, const toml::node& table, const chip_pins& pins) {
    // The names are in the order of segment_pins. The extra name g1 uses the same element as g.
    const std::vector<std::string> names{"a",  "b", "c", "d", "e", "f", "g", "dp",
                                         "g2", "h", "j", "k", "l", "m", "n", "g1"};
    toml_reader::section given = in.settings(table, names);
    const bool has_halves = given["g1"] != nullptr;
    if (has_halves != (given["g2"] != nullptr) || has_halves == (given["g"] != nullptr)) {
        in.refuse(table, "the middle bar needs either g, or both of its halves g1 and g2");
    }

    segment_pins found;
    for (std::size_t n = 0; n < found.size(); ++n) {
        const std::string name = names[n] == "g" && has_halves ? "g1" : names[n];
        if (given[name] == nullptr) {
            if (name.size() == 1 && name < "g") {
                in.refuse(table, fmt::format("segment {} has no pin", name));
            }
            continue;
        }
        const chip_pins::pin pin = in.pin(*given[name], pins);
        for (std::size_t other = 0; other < n; ++other) {
            // The segments g1 and g2 are the halves of one bar, and so are j and m. Some displays
            // wire both halves to one pin, so each of these two pairs may share a pin.
            const bool halves =
                (name == "g2" && names[other] == "g") || (name == "m" && names[other] == "j");
            if (found[other] == pin && !halves) {
                in.refuse(*given[name],
                          fmt::format("{} is already the pin of segment {}", pin.name,
                                      names[other] == "g" && has_halves ? "g1" : names[other]));
            }
        }
        found[n] = pin;
    }
    return found;
}

void add_digit(const segment_pins& segments, const chip_pins::pin& common, const chip_pins& pins,
               tm16xx::board& board) {
    const std::size_t index = board.digits.size();
    board.digits.emplace_back();
    for (std::size_t n = 0; n < segments.size(); ++n) {
        if (const auto& pin = segments[n]) {
            (n < first_inner_segment ? board.digits[index][n]
                                     : board.inner[index][n - first_inner_segment]) =
                pins.led_between(*pin, common);
        }
    }
}

void set_colour(const toml_reader& in, const toml::node* name, board_layout::item painted,
                board_layout& layout) {
    if (name != nullptr) {
        const std::string text = in.text(name, "");
        layout.colours[painted] = in.at(*name, [&] { return led_colour_named(text); });
    }
}

} // namespace

void read_display(const toml_reader& in, const toml::node& table, const chip_pins& pins,
                  tm16xx::board& board, board_layout& layout) {
    constexpr std::size_t max_digits = 1024;
    const std::string too_many = fmt::format("a board can have at most {} digits", max_digits);

    toml_reader::section display = in.settings(table, {"segments", "digits", "colour"});
    if (display["segments"] == nullptr || display["digits"] == nullptr) {
        in.refuse(table, "[display] needs both segments and digits");
    }
    const toml::node& digits = *display["digits"];
    const segment_pins segments = display["segments"]->is_table()
                                      ? named_segments(in, *display["segments"], pins)
                                      : listed_segments(in, *display["segments"], pins);
    if (digits.is_array() && digits.as_array()->size() > max_digits) {
        in.refuse(digits, too_many);
    }
    for (const auto& common :
         in.pin_list(digits, pins, 1, max_digits, "pins, one for each digit")) {
        set_colour(in, display["colour"], {part_kind::digit, board.digits.size()}, layout);
        in.at(digits, [&] { add_digit(segments, common, pins, board); });
    }
    if (board.digits.size() > max_digits) {
        in.refuse(table, too_many);
    }
}

void read_matrix(const toml_reader& in, const toml::node& table, const chip_pins& pins,
                 tm16xx::board& board, board_layout& layout) {
    constexpr std::size_t max_matrices = 64;
    // This limit is the number of D pins in the longest chain of TC8168s.
    constexpr std::size_t max_side = 640;

    toml_reader::section matrix = in.settings(table, {"rows", "columns", "colour"});
    if (matrix["rows"] == nullptr || matrix["columns"] == nullptr) {
        in.refuse(table, "[matrix] needs both rows and columns");
    }
    if (board.matrices.size() == max_matrices) {
        in.refuse(table, fmt::format("a board can have at most {} matrices", max_matrices));
    }
    const auto rows = in.pin_list(*matrix["rows"], pins, 1, max_side, "pins, from the top down");
    const auto columns = in.pin_list(*matrix["columns"], pins, 1, max_side, "pins, left to right");
    set_colour(in, matrix["colour"], {part_kind::matrix, board.matrices.size()}, layout);
    tm16xx::board::matrix& dots = board.matrices.emplace_back();
    for (const chip_pins::pin& row : rows) {
        dots.emplace_back();
        for (const chip_pins::pin& column : columns) {
            dots.back().push_back(
                in.at(*matrix["columns"], [&] { return pins.led_between(row, column); }));
        }
    }
}

} // namespace tm16sim
