#pragma once

#include "harness/boards/layout.hpp"

#include <tm16xx/board.hpp>
#include <tm16xx/picture.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Lines of a terminal that stand below each other.
using text_block = std::vector<std::string>;

/// Draws the LEDs of one picture with characters.
class terminal_leds {
public:
    /// Without `colour`, only ASCII is used, and a dark segment is a space. `large` digits need
    /// colour.
    terminal_leds(const tm16xx::board& board, const tm16xx::picture& picture, bool colour,
                  bool large);

    /// The columns that a digit takes.
    std::size_t digit_width() const;

    /// Without `has_point`, the decimal point is left out, because it is drawn as a colon.
    text_block digit(const face::part& part, bool has_point) const;
    text_block colon(const face::cell& cell) const;
    text_block matrix(const face::part& part) const;
    /// "●" or "[*]". In ASCII, a lens with one of its colours lit shows the colour's initial.
    std::string lamp(const face::part& part) const;

private:
    /// A piece of one line of a digit. `segment` is a letter, '2' for the right half of the middle
    /// bar, '.' for the point, or a space.
    struct stroke {
        char segment;
        std::string_view shape;
    };
    using font = std::vector<std::vector<stroke>>;

    static const font& font_for(bool large, bool has_inner_segments);

    /// `leds` are numbered as in tm16xx::lights_of(), and their colours add up.
    std::string paint(std::string_view shape, const std::vector<face::element>& leds) const;
    std::vector<face::element> numbered(const face::part& led_or_point) const;

    const tm16xx::board& board_;
    std::vector<tm16xx::picture::light> lights_;
    bool colour_;
    const font& font_;
};

} // namespace tm16sim
