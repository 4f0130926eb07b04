// Handles digits that show no readable text. It tries other boards and encodings on the contents of
// the display RAM, and suggests the change that gives the most convincing text.

#include "harness/boards/boards.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"
#include "harness/reports/ram_reading.hpp"

#include <fmt/format.h>
#include <tm16xx/picture.hpp>

#include <algorithm>
#include <bitset>
#include <set>

namespace tm16sim {
namespace {

using digit_row = std::vector<tm16xx::board::digit>;

/// The score from reading::evidence() that a guess must reach. A board that was made for another
/// chip needs a higher score, because there are so many such boards that one of them may well
/// produce a short text by chance.
constexpr double enough_evidence = 6;
constexpr double enough_for_another_chip = 10;

/// One possible change of wiring or encoding, and the text that the change would produce.
struct guess {
    /// The words that describe the change. The note reads "A guess: <change>, the display reads".
    std::string change;
    reading result;
    double needed = enough_evidence; ///< The score that `result` must reach.
    bool is_board = false;           ///< True if the change is to use another built-in board.
};

/// Returns the written RAM bits that the chip's current display mode can show.
grid_words shown_words(const tm16xx::chip_state& state, const tm16xx::chip_descriptor& chip) {
    grid_words words = written_words(state.ram, chip);
    for (unsigned grid = 0; grid < words.size(); ++grid) {
        words[grid] &=
            grid < state.control.grids ? chip.segments_with(state.control.grids) : std::uint16_t{0};
    }
    return words;
}

/// Returns `seen` with `change` applied to the segment pattern of each digit.
template <typename Change>
reading with_patterns_changed(const reading& seen, Change change) {
    reading changed;
    for (const unsigned pattern : seen.patterns) {
        changed.add(change(pattern));
    }
    return changed;
}

reading from_right_to_left(reading seen) {
    std::reverse(seen.patterns.begin(), seen.patterns.end());
    return with_patterns_changed(seen, [](unsigned pattern) { return pattern; });
}

/// Returns `seen` rotated by 180°. Segments a, b and c swap with d, e and f. Decimal points are
/// dropped, because they would end up at the top.
reading turned_over(const reading& seen) {
    return with_patterns_changed(from_right_to_left(seen), [](unsigned pattern) {
        return (pattern & 0x07U) << 3U | (pattern >> 3U & 0x07U) | (pattern & 0x40U);
    });
}

/// Returns `seen` with every bit inverted. A dark digit stays dark, because firmware clears the RAM
/// with zeros even if its font is inverted.
reading inverted(const reading& seen) {
    return with_patterns_changed(
        seen, [](unsigned pattern) { return pattern == 0 ? 0 : ~pattern & 0xFFU; });
}

/// Returns true if the segments of a digit are on different grids, as on a common-anode board.
bool has_common_anodes(const digit_row& digits) {
    return !digits.empty() && digits.front()[0].value_or(tm16xx::board::led{}).grid !=
                                  digits.front()[1].value_or(tm16xx::board::led{}).grid;
}

/// Returns the changes that are worth trying, with the likelier changes first. A board is included
/// only if it has an LED for every bit that is set.
std::vector<guess> guesses_for(const module_view& module, const run_record& run,
                               const grid_words& bits, const reading& seen) {
    std::vector<guess> found;
    for (const known_board& other : boards_for(run.chip)) {
        const reading result = read_digits(other.board.digits, bits);
        if (other.board.inner.empty() && count_bits(outside_of(bits, leds_of(other.board))) == 0 &&
            3 * result.lit_leds >= 2 * count_bits(bits)) {
            const std::string options =
                (other.made_for_chip ? "" : "--chip " + run.chip.name() + ' ') + "--board " +
                other.board.name;
            found.push_back(
                {has_common_anodes(other.board.digits) != has_common_anodes(module.digits)
                     ? "with SEG and GRID exchanged, as on " + options
                     : "on " + options,
                 result, other.made_for_chip ? enough_evidence : enough_for_another_chip, true});
            // A user who has wrongly chosen a common-anode board often tries an inverted font as
            // well. This guess undoes both mistakes.
            if (other.made_for_chip && has_common_anodes(module.digits) &&
                !has_common_anodes(other.board.digits)) {
                found.push_back({found.back().change + ", and with every bit inverted",
                                 inverted(result), enough_evidence, false});
            }
        }
    }
    digit_row exchanged = module.digits;
    for (tm16xx::board::digit& digit : exchanged) {
        for (auto& led : digit) {
            led = led ? std::optional{tm16xx::board::led{led->grid, led->segment}} : std::nullopt;
        }
    }
    if (const reading result = read_digits(exchanged, bits); result.lit_leds >= seen.lit_leds) {
        found.push_back({"with SEG and GRID exchanged", result});
    }
    found.push_back({"with the bits of each data byte in the other order",
                     with_patterns_changed(seen, [](unsigned pattern) {
                         unsigned reversed = 0;
                         for (unsigned bit = 0; bit < 8; ++bit) {
                             reversed |= (pattern >> bit & 1U) << (7 - bit);
                         }
                         return reversed;
                     })});
    found.push_back(
        {"with every bit inverted, since a 1 lights a segment on this chip", inverted(seen)});
    found.push_back({"turned by 180°", turned_over(seen)});
    return found;
}

/// Quotes the text. Seven segments draw O as 0 and S as 5, so a word is also spelt out in letters.
std::string in_quotes_and_as_word(const reading& result) {
    const std::string text{trim(result.text)};
    std::string word = text;
    std::replace(word.begin(), word.end(), '0', 'O');
    std::replace(word.begin(), word.end(), '5', 'S');
    return in_quotes(text) + (result.is_word() && word != text ? " (" + word + ")" : "");
}

std::string note_with(const char* symptom, const guess& best) {
    return fmt::format("{} A guess: {}, the display reads {}.", symptom, best.change,
                       in_quotes_and_as_word(best.result));
}

/// Returns true if the digits spell `text`, ignoring decimal points and dark digits at either end.
bool reads_as(const reading& result, std::string text) {
    text.erase(std::remove(text.begin(), text.end(), '.'), text.end());
    const std::string_view wanted = trim(text);
    const auto is_lit = [](std::uint8_t pattern) { return (pattern & 0x7FU) != 0; };
    const auto first = std::find_if(result.patterns.begin(), result.patterns.end(), is_lit);
    const auto last = std::find_if(result.patterns.rbegin(), result.patterns.rend(), is_lit).base();
    return first < last && std::equal(first, last, wanted.begin(), wanted.end(), tm16xx::draws);
}

// Looks for a change that gives the text of a failed `expect text` step. Such a match is much
// stronger evidence than a text that merely looks readable.
std::optional<std::string> note_on_expected_text(const run_record& run, const reading& seen,
                                                 std::vector<guess> guesses) {
    guesses.push_back({"with the digits in the other order", from_right_to_left(seen)});
    // A user who has written a board file has no use for the name of a built-in board.
    const auto boards = std::stable_partition(guesses.begin(), guesses.end(),
                                              [](const guess& each) { return !each.is_board; });
    guesses.erase(is_builtin_board(run.board.name) ? guesses.end() : boards, guesses.end());
    const std::string_view shown = trim(seen.text);
    for (const std::string& expected : expected_texts(run, false)) {
        if (seen.lit_digits < 2 || reads_as(seen, expected)) {
            continue;
        }
        for (const guess& each : guesses) {
            if (reads_as(each.result, expected)) {
                return note_with("The digits do not show the expected text.", each);
            }
        }
        const std::string_view wanted = trim(expected);
        if (seen.lit_digits >= 4 &&
            std::is_permutation(shown.begin(), shown.end(), wanted.begin(), wanted.end())) {
            return "The display has the characters of the expected text, but in other places. A "
                   "guess: the firmware and the board do not agree on the order of the digits.";
        }
    }
    return std::nullopt;
}

// Detects firmware that writes digits to consecutive addresses, although each grid takes two
// addresses. Such firmware puts bits at an odd address that lie beyond the last SEG pin.
std::optional<std::string> note_on_odd_addresses(const tm16xx::ram_contents& ram,
                                                 const tm16xx::chip_descriptor& chip) {
    const grid_words words = written_words(ram, chip);
    reading in_a_row;
    bool lost = false;
    for (unsigned address = 0; address < chip.ram_bytes(); ++address) {
        const unsigned byte = words.at(address / 2) >> address % 2 * 8 & 0xFFU;
        in_a_row.add(byte);
        // 0xFF is ignored, because it is what the chip receives when nothing drives DIO.
        lost = lost || (address % 2 != 0 && byte != 0xFF && (byte << 8U & ~chip.segment_pins) != 0);
    }
    if (chip.bytes_per_grid == 1 || !lost || in_a_row.evidence() < enough_evidence) {
        return std::nullopt;
    }
    return fmt::format("The host wrote digits to odd RAM addresses, where they cannot be shown, "
                       "because each digit takes two addresses. If the digits were written to "
                       "addresses 0, 2, 4 and so on, the display would read {}.",
                       in_quotes_and_as_word(in_a_row));
}

// Upside down, the numerals 1, 3, 4 and 7 read as I, E, h and L. But real words such as SOIL, and
// codes such as E002, also become numbers when they are rotated. The display therefore counts as
// upside down only if it shows a mix of letters and numerals that nobody would write.
bool looks_upside_down(const reading& seen, const reading& turned) {
    const auto has = [&](const char* any) {
        return seen.text.find_first_of(any) != std::string::npos;
    };
    const int kinds_of_letter = (has("E") ? 1 : 0) + (has("h") ? 1 : 0) + (has("L") ? 1 : 0);
    return turned.numerals >= 3 && turned.letters + turned.unreadable_digits == 0 &&
           ((has("I") && seen.letters < seen.numerals) ||
            (has("2689") && (has("I") || kinds_of_letter >= 2)));
}

/// Returns true if the unreadable digits resemble characters, in that they light many segments and
/// differ from each other. A bar graph or an animation does not have both properties.
bool looks_like_scrambled_text(const reading& seen) {
    std::set<unsigned> dense;
    for (const std::uint8_t pattern : seen.patterns) {
        if (tm16xx::character_of(pattern) == '?' && std::bitset<7>{pattern}.count() >= 4) {
            dense.insert(pattern & 0x7FU);
        }
    }
    return dense.size() >= 2 && 2 * seen.unreadable_digits >= seen.lit_digits;
}

/// Returns the note for one chip's digits, if the evidence is strong enough for a note.
std::optional<std::string> note_on_module(const module_view& module, const run_record& run) {
    const tm16xx::chip_descriptor& chip = *run.chip.commands();
    if (auto note = note_on_odd_addresses(module.state.ram, chip)) {
        return note;
    }
    const grid_words bits = shown_words(module.state, chip);
    const reading seen = read_digits(module.digits, bits);
    const std::vector<guess> guesses = guesses_for(module, run, bits, seen);
    if (auto note = note_on_expected_text(run, seen, guesses)) {
        return note;
    }
    if (seen.unreadable_digits == 0) {
        return looks_upside_down(seen, guesses.back().result)
                   ? std::optional{note_with("The digits look upside down.", guesses.back())}
                   : std::nullopt;
    }
    // A few unreadable digits may be intentional. They get a guess only if the guess turns the
    // whole display into a long number.
    const bool mostly_unreadable = 3 * seen.unreadable_digits >= seen.lit_digits;
    const guess* best = nullptr;
    // Letters arise by chance so easily that a guess needs a higher score if its result is a word,
    // unless the guess is a built-in board.
    const auto margin = [](const guess& each) {
        return each.result.evidence() - each.needed -
               (each.result.is_word() && !each.is_board ? 2 : 0);
    };
    for (const guess& each : guesses) {
        const bool long_number = each.result.numerals >= 4 && each.result.letters == 0;
        if (margin(each) >= 0 && (mostly_unreadable || long_number) &&
            (best == nullptr || margin(each) > margin(*best) + 0.01)) {
            best = &each;
        }
    }
    if (best != nullptr) {
        return note_with("The digits show no readable characters.", *best);
    }
    if (looks_like_scrambled_text(seen)) {
        return "The digits show no readable characters on this board or on any built-in board. If "
               "they should show text, run `tm16sim wiring` with the same input and options to "
               "work out the board's wiring.";
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> note_on_legibility(const run_record& run) {
    const std::vector<std::string> met = expected_texts(run, true);
    const bool is_as_expected = std::any_of(met.begin(), met.end(), [&](const std::string& text) {
        return trim(text) == trim(run.picture.text);
    });
    if (is_as_expected || !run.board.inner.empty() || run.board.digits.empty()) {
        return std::nullopt;
    }
    for (const module_view& module : lit_modules_of(run)) {
        if (const auto note = note_on_module(module, run)) {
            return module.label + *note;
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
