#pragma once

/// @file
/// Declares `picture`, which is what a display shows at one time, and functions that interpret it.

#include <tm16xx/board/board.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tm16xx {

/// What a display shows at one time: the brightness of every LED, and the text that they spell.
///
/// A brightness is the fraction of the time during which an LED conducts, so 0 means dark. For
/// example, a TM1628 that multiplexes seven digits divides its time into eight equal slots, one for
/// each digit and one for scanning the keys. At the highest setting, a digit conducts for 14/16 of
/// its slot, so a lit LED has a brightness of 14/16 × 1/8.
///
/// An LED counts as lit if it is at least one eighth as bright as the brightest LED.
struct picture {
    /// The state of one seven-segment digit.
    struct digit {
        /// A mask of the lit segments. Bits 0 to 6 are segments a to g, and bit 7 is the decimal
        /// point.
        std::uint8_t pattern = 0;
        /// The brightness of each segment, in the same order as the bits of `pattern`.
        std::array<float, 8> brightness{};
    };

    /// The state of a symbol that is not part of a digit, such as a colon.
    struct indicator {
        std::string name;     ///< The name that the board gives to the symbol.
        bool lit = false;     ///< True if the symbol is lit.
        float brightness = 0; ///< The brightness of the symbol's brightest LED.
    };

    /// The state of a single LED, such as one dot of a matrix.
    struct light {
        bool lit = false;     ///< True if the LED is lit.
        float brightness = 0; ///< The fraction of the time during which the LED conducts.
    };

    /// The additional segments of a 13- or 14-segment digit, in the order of board::inner_segments.
    /// If the middle bar is a single LED, the element for its right half (g2) repeats segment g.
    using inner_segments = std::array<light, 7>;
    /// The dots of a dot matrix. The rows go from top to bottom, and each row from left to right.
    using matrix = std::vector<std::vector<light>>;

    /// The text on the display, with one character for each digit.
    ///
    /// A dark digit is a space, and a pattern that is not a known character is '?'. A pattern that
    /// could be a numeral or a letter, such as 5 and S, is given as the numeral. If a digit's
    /// decimal point is lit, an extra '.' follows its character.
    std::string text;
    /// The digits, from left to right.
    std::vector<digit> digits;
    /// The symbols, in the order of board::indicators.
    std::vector<indicator> indicators;
    /// The additional segments of each digit that has more than seven. The key of the map is the
    /// digit's index in `digits`.
    std::map<std::size_t, inner_segments> inner{};
    /// The dot matrices, from left to right.
    std::vector<matrix> matrices{};

    /// Returns true if the digit at `index` shows a common way of drawing `character`. This works
    /// for digits with any number of segments. The decimal point is ignored.
    bool shows(std::size_t index, char character) const;
};

/// Returns true if every LED has the same brightness in both pictures.
bool operator==(const picture& a, const picture& b);
/// Returns true if any LED differs in brightness between the two pictures.
inline bool operator!=(const picture& a, const picture& b) {
    return !(a == b);
}

/// Returns the character that a seven-segment pattern shows, by the same rules as picture::text.
/// Bits 0 to 6 of `pattern` are segments a to g.
char character_of(std::uint8_t pattern);

/// Returns true if a seven-segment pattern is a common way of drawing `character`. One pattern can
/// draw several characters, such as '5' and 'S'.
bool draws(std::uint8_t pattern, char character);

/// Draws the picture's dot matrices side by side as text. The result has one string for each row,
/// in which '#' is a lit dot and '.' is a dark dot.
std::vector<std::string> dot_rows(const picture& seen);

/// Returns all LEDs of a picture as one list. The list begins with eight LEDs for each digit. The
/// indicators, the additional segments and the matrix dots follow, in that order.
std::vector<picture::light> lights_of(const picture& seen);

/// Returns the picture of a board on which no LED is lit.
picture dark_picture(const board& wiring);

namespace detail {

/// Returns the character that the digit at `index` shows, as in picture::text.
char character_at(const picture& seen, std::size_t index);

/// Builds the picture of a board, calling `brightness` for each LED. An LED that has less than an
/// eighth of the highest brightness only glows faintly, and does not count as lit.
picture make_picture(const board& wiring,
                     const std::function<float(const board::led&)>& brightness);

} // namespace detail
} // namespace tm16xx
