// Writes the notes about RAM bits that have no LED on the board, and about decimal points whose bit
// is never set.

#include "harness/boards/boards.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"
#include "harness/reports/ram_reading.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {
namespace {

/// Returns `words` without the grids and bytes that have all bits set. Firmware writes such values
/// as a lamp test, regardless of which LEDs the board has.
grid_words without_lamp_test(grid_words words, unsigned all_segments) {
    for (std::uint16_t& word : words) {
        unsigned tested = 0;
        for (const unsigned filled : {all_segments, 0x00FFU, 0xFF00U}) {
            tested |= (word & filled) == filled ? filled : 0;
        }
        word = static_cast<std::uint16_t>(word & ~tested);
    }
    return words;
}

/// Returns true if the stray bits, which are set but have no LED, are a side effect of lighting a
/// colon. Drivers for clock displays light the colon by setting every digit's decimal-point bit.
bool is_for_a_colon(const grid_words& stray, const run_record& run) {
    const auto is_lit_colon = [](const auto& led) { return led.name == "colon" && led.lit; };
    return std::all_of(stray.begin(), stray.end(),
                       [](unsigned word) { return (word & ~0x80U) == 0; }) &&
           std::any_of(run.picture.indicators.begin(), run.picture.indicators.end(), is_lit_colon);
}

/// Returns a sentence that names a built-in board which shows the same text and has an LED for
/// every bit in `set`. Returns an empty string if there is no such board.
std::string board_with_leds_for(const grid_words& set, const module_view& module,
                                const run_record& run) {
    const std::string text = read_digits(module.digits, set).text;
    for (const known_board& other : boards_for(run.chip)) {
        if (other.made_for_chip && is_builtin_board(run.board.name) &&
            count_bits(outside_of(set, leds_of(other.board))) == 0 &&
            trim(read_digits(other.board.digits, set).text) == trim(text)) {
            return fmt::format(" The board {} has LEDs for these bits.", other.board.name);
        }
    }
    return "";
}

} // namespace

std::optional<std::string> note_on_stray_bits(const run_record& run) {
    for (const module_view& module : lit_modules_of(run)) {
        const grid_words set = written_words(module.state.ram, *run.chip.commands());
        const unsigned segments = run.chip.commands()->segments_with(module.state.control.grids);
        const grid_words stray = outside_of(without_lamp_test(set, segments), leds_of(run.board));
        if (count_bits(stray) == 0 || is_for_a_colon(stray, run)) {
            continue;
        }
        // Working products often set unused bits, so a recording gets this note only if something
        // else also points to a fault.
        const std::string better = board_with_leds_for(set, module, run);
        const bool has_failed = std::any_of(run.expectations.begin(), run.expectations.end(),
                                            [](const auto& each) { return !each.passed; });
        if (!run.host.is_recording || !is_builtin_board(run.board.name) || !better.empty() ||
            has_failed) {
            return fmt::format("{}Bits are set where the board {} has no LED: {}.{}", module.label,
                               run.board.name, describe_bits(stray, *run.chip.commands()), better);
        }
    }
    return std::nullopt;
}

std::optional<std::string> note_on_lost_points(const run_record& run) {
    const std::vector<std::string> missed = expected_texts(run, false);
    // If the display mode hides some of the written bits, the hidden bits may be the decimal
    // points.
    const bool bits_are_hidden =
        std::any_of(run.findings.begin(), run.findings.end(), [](const auto& found) {
            return found.rule == tm16xx::rule::data_outside_mode;
        });
    if (run.point_was_lit || bits_are_hidden || run.chip.commands() == nullptr ||
        run.board.digits.empty() ||
        std::none_of(missed.begin(), missed.end(),
                     [](const std::string& text) { return text.find('.') != std::string::npos; })) {
        return std::nullopt;
    }
    std::vector<tm16xx::board::led> points;
    for (const tm16xx::board::digit& digit : run.board.digits) {
        if (const auto& point = digit.back()) {
            points.push_back(*point);
        }
    }
    if (points.empty()) {
        return fmt::format("The expected text has a decimal point, but the digits of the board {} "
                           "have no decimal points.",
                           run.board.name);
    }
    const auto shared = [&](unsigned tm16xx::board::led::*line) {
        return std::all_of(points.begin(), points.end(),
                           [&](const auto& each) { return each.*line == points.front().*line; });
    };
    const tm16xx::chip_descriptor& chip = *run.chip.commands();
    const bool on_segment = shared(&tm16xx::board::led::segment);
    if (!on_segment && !shared(&tm16xx::board::led::grid)) {
        return "The expected text has a decimal point, but the host never set the bit of any "
               "decimal point.";
    }
    return fmt::format("The expected text has a decimal point, but {}, which lights the points of "
                       "this board, was never set for any digit.",
                       on_segment ? chip.segment_name(points.front().segment)
                                  : chip.grid_name(points.front().grid));
}

} // namespace tm16sim
