#pragma once

#include "harness/boards/layout.hpp"

#include <tm16xx/board.hpp>
#include <tm16xx/picture.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A rectangular piece of terminal output, with one string for each line.
using text_block = std::vector<std::string>;

/// Draws the LEDs of one picture with text characters.
class terminal_leds {
public:
    /// If `colour` is false, only ASCII is used, and a dark segment is drawn as a space. `large`
    /// selects bigger digits, and requires `colour`.
    terminal_leds(const tm16xx::board& board, const tm16xx::picture& picture, bool colour,
                  bool large);

    /// Returns the width of a digit, in columns.
    std::size_t digit_width() const;

    /// Draws a digit. Pass false for `has_point` if the digit's decimal point is drawn as a colon.
    text_block digit(const face::part& part, bool has_point) const;
    text_block colon(const face::cell& cell) const;
    text_block matrix(const face::part& part) const;
    /// Draws a single LED, as "●" in colour or as "[*]" in ASCII. In ASCII, a two-colour LED with
    /// only one colour lit shows that colour's initial, as in "[r]".
    std::string lamp(const face::part& part) const;

private:
    /// A piece of one text line of a digit. `segment` is the segment's letter, '2' for the right
    /// half of the middle bar, '.' for the decimal point, or ' ' for padding.
    struct stroke {
        char segment;
        std::string_view shape;
    };
    using font = std::vector<std::vector<stroke>>;

    static const font& font_for(bool large, bool has_inner_segments);

    /// Returns `shape` in the combined colour of `leds`. Each LED's `index` refers to the list that
    /// tm16xx::lights_of() returns.
    std::string paint(std::string_view shape, const std::vector<face::element>& leds) const;
    /// Returns the LEDs of a part, with each `index` converted to the form that paint() expects.
    std::vector<face::element> numbered(const face::part& led_or_point) const;

    const tm16xx::board& board_;
    std::vector<tm16xx::picture::light> lights_;
    bool colour_;
    const font& font_;
};

} // namespace tm16sim
