#pragma once

#include "harness/reports/run_record.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

// Works out what the display RAM would show on any board, without running a simulation. The
// diagnosis uses these functions to try other wirings.

namespace tm16sim {

/// A set of LED positions on the chip. There is one 16-bit word for each grid, and bit 0 of a word
/// is SEG1.
using grid_words = std::array<std::uint16_t, tm16xx::chip_descriptor::max_grid_pins>;

/// Returns the bits that the host has set. Bytes that still have their power-on contents count as
/// 0.
grid_words written_words(const tm16xx::ram_contents& ram, const tm16xx::chip_descriptor& chip);
/// Returns the positions at which the board has an LED.
grid_words leds_of(const tm16xx::board& board);
/// Returns the positions that are in `bits` but not in `others`.
grid_words outside_of(grid_words bits, const grid_words& others);
std::size_t count_bits(const grid_words& bits);

/// Describes the positions as text, as in "SEG9, SEG10 of GRID1, GRID2; SEG9 of GRID5".
std::string describe_bits(const grid_words& bits, const tm16xx::chip_descriptor& chip);

/// The text that a row of seven-segment digits shows, with counts of its kinds of character.
struct reading {
    /// For each digit, bit 0 is segment a and bit 7 is the point.
    std::vector<std::uint8_t> patterns;
    std::string text;
    std::size_t lit_digits = 0;
    std::size_t numerals = 0;
    std::size_t letters = 0;
    std::size_t unreadable_digits = 0; ///< The lit digits that show no numeral, letter, '-' or '*'.
    std::size_t lit_leds = 0;

    /// Appends a digit with the given segment pattern.
    void add(unsigned pattern);

    /// Returns true if the text has more letters than numerals, and its only numerals are 0 and 5,
    /// which also stand for O and S.
    bool is_word() const;

    /// Returns a score for how unlikely it is that wrong wiring gives such a readable text by
    /// chance. The unit is bits: a score of n means a probability of about 1 in 2^n.
    double evidence() const;
};

/// Returns what `digits` show when the LEDs at `bits` are lit.
reading read_digits(const std::vector<tm16xx::board::digit>& digits, const grid_words& bits);

/// One chip of the run, with the digits that the chip drives.
struct module_view {
    std::string label; ///< A prefix for notes, such as "Module 2: ". It is empty for a single chip.
    tm16xx::chip_state state;
    std::vector<tm16xx::board::digit> digits;
};

/// Returns the chips whose display is turned on. A TC8168 is never included, as it has no display
/// RAM.
std::vector<module_view> lit_modules_of(const run_record& run);

/// A built-in board that could be used with the run's chip.
struct known_board {
    tm16xx::board board;
    bool made_for_chip = false; ///< True if the board is for this chip, or is the generic board.
};

/// Returns the built-in boards for which the chip has enough pins, with the likelier boards first.
/// The boards for this chip come first, smallest first. The generic board follows, and then the
/// boards for other chips.
const std::vector<known_board>& boards_for(const chip_type& chip);

/// Returns the texts of the `expect text` steps that passed or, if `passed` is false, that failed.
std::vector<std::string> expected_texts(const run_record& run, bool passed);

} // namespace tm16sim
