#pragma once

#include "harness/reports/run_record.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

// Reads the display RAM through any board, without a simulation.

namespace tm16sim {

/// A set of the chip's LED positions: a word for each grid, whose bit 0 is SEG1.
using grid_words = std::array<std::uint16_t, tm16xx::chip_descriptor::max_grid_pins>;

/// The bits that the host has set. What the RAM held at power-on is left out.
grid_words written_words(const tm16xx::ram_contents& ram, const tm16xx::chip_descriptor& chip);
grid_words leds_of(const tm16xx::board& board);
grid_words outside_of(grid_words bits, const grid_words& others);
std::size_t count_bits(const grid_words& bits);

/// Returns words such as "SEG9, SEG10 of GRID1, GRID2; SEG9 of GRID5".
std::string describe_bits(const grid_words& bits, const tm16xx::chip_descriptor& chip);

/// What a row of seven-segment digits shows.
struct reading {
    std::vector<std::uint8_t> patterns; ///< Bit 0 is segment a, and bit 7 the point.
    std::string text;
    std::size_t lit_digits = 0;
    std::size_t numerals = 0;
    std::size_t letters = 0;
    std::size_t odd_digits = 0; ///< Those that are lit, and are no numeral, letter or usual sign.
    std::size_t lit_leds = 0;

    void add(unsigned pattern);

    /// Whether it has more letters than numerals, and no numeral but 0 and 5, which are O and S.
    bool is_word() const;

    /// How unlikely it is, in bits, that a wrong wiring gives so legible a text by chance.
    double evidence() const;
};

reading read_digits(const std::vector<tm16xx::board::digit>& digits, const grid_words& bits);

/// One chip of the run, with the digits that it drives.
struct module_view {
    std::string label; ///< "Module 2: ", or empty if there is only one.
    tm16xx::chip_state state;
    std::vector<tm16xx::board::digit> digits;
};

/// The chips that take commands and have their display on.
std::vector<module_view> lit_modules_of(const run_record& run);

struct known_board {
    tm16xx::board board;
    bool made_for_chip = false;
};

/// The built-in boards that the chip has the pins for. The likelier ones come first: those that
/// were made for it, from the smallest up, then the generic one, and then those of other chips.
const std::vector<known_board>& boards_for(const chip_type& chip);

/// The texts of the `expect text` steps that have passed, or of those that have failed.
std::vector<std::string> expected_texts(const run_record& run, bool passed);

} // namespace tm16sim
