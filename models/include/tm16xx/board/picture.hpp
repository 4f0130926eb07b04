#pragma once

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

/// What an eye sees on a board. A brightness is the share of the time that an LED conducts: 0 is
/// dark, and a TM1628 at 14/16 with seven grids and the key slot gives 14/16/8.
struct picture {
    struct digit {
        std::uint8_t pattern = 0; ///< The segments that look lit: bit 0 is a, bit 7 the point.
        std::array<float, 8> brightness{};
    };

    struct indicator {
        std::string name;
        bool lit = false;
        float brightness = 0;
    };

    /// One inner segment of a digit, or one dot of a matrix.
    struct light {
        bool lit = false;
        float brightness = 0;
    };

    /// Segments g2, h, j, k, l, m and n. If the middle bar is one LED, g2 is the same as g.
    using inner_segments = std::array<light, 7>;
    using matrix = std::vector<std::vector<light>>;

    /// A character a digit: a space if it is dark, '?' if its pattern is no character, and the
    /// numeral if it is both numeral and letter. A '.' follows a digit whose point is lit.
    std::string text;
    std::vector<digit> digits;
    std::vector<indicator> indicators;
    std::map<std::size_t, inner_segments> inner{}; ///< As in board::inner.
    std::vector<matrix> matrices{};                ///< As in board::matrices.

    /// Whether the digit at `index` is a usual way to draw `character`, whatever its number of
    /// segments. The decimal point does not count.
    bool shows(std::size_t index, char character) const;
};

bool operator==(const picture& a, const picture& b);
inline bool operator!=(const picture& a, const picture& b) {
    return !(a == b);
}

/// The character that segments a to g show, as in picture::text.
char character_of(std::uint8_t pattern);

/// Whether segments a to g are a usual way to draw `character`. One pattern can be "5" and "S".
bool draws(std::uint8_t pattern, char character);

/// Returns the dot matrices side by side, with a string such as "#..#" for each row.
std::vector<std::string> dot_rows(const picture& seen);

/// Returns every LED of a picture: eight for each digit, then the indicators, the inner segments
/// and the dots.
std::vector<picture::light> lights_of(const picture& seen);

/// Returns the picture of a board on which no LED is lit.
picture dark_picture(const board& wiring);

namespace detail {

/// Returns the character that the digit at `index` shows, as in picture::text.
char character_at(const picture& seen, std::size_t index);

/// The picture of a board whose LEDs have these brightnesses. An LED looks lit if it has at least
/// an eighth of the brightest one's; fainter ones are ghosts.
picture make_picture(const board& wiring,
                     const std::function<float(const board::led&)>& brightness);

} // namespace detail
} // namespace tm16xx
