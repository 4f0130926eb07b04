// Draws digits, colons, dot matrices and single LEDs with text characters.

#include "harness/views/terminal_digits.hpp"

#include "harness/views/appearance.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace tm16sim {

terminal_leds::terminal_leds(const tm16xx::board& board, const tm16xx::picture& picture,
                             bool colour, bool large)
    : board_{board}, lights_{tm16xx::lights_of(picture)}, colour_{colour},
      font_{font_for(large, !board.inner.empty())} {
    lights_.resize(first_dot_number(board, board.matrices.size()));
}

const terminal_leds::font& terminal_leds::font_for(bool large, bool has_inner_segments) {
    static const font small_7{
        {{' ', " "}, {'a', "_"}, {' ', "  "}},
        {{'f', "|"}, {'g', "_"}, {'b', "|"}, {' ', " "}},
        {{'e', "|"}, {'d', "_"}, {'c', "|"}, {'.', "."}},
    };
    static const font large_7{
        {{'f', "▄"}, {'a', "▀▀▀"}, {'b', "▄"}, {' ', "   "}},
        {{'f', "█"}, {' ', "   "}, {'b', "█"}, {' ', "   "}},
        {{'e', "▄"}, {'g', "▀▀▀"}, {'c', "▄"}, {' ', "   "}},
        {{'e', "█"}, {' ', "   "}, {'c', "█"}, {' ', "   "}},
        {{' ', " "}, {'d', "▀▀▀"}, {' ', "  "}, {'.', "▀"}, {' ', " "}},
    };
    static const font small_14{
        {{' ', " "}, {'a', "---"}, {' ', "   "}},
        {{'f', "|"}, {'h', "\\"}, {'j', "|"}, {'k', "/"}, {'b', "|"}, {' ', "  "}},
        {{' ', " "}, {'g', "-"}, {' ', " "}, {'2', "-"}, {' ', "   "}},
        {{'e', "|"}, {'l', "/"}, {'m', "|"}, {'n', "\\"}, {'c', "|"}, {' ', "  "}},
        {{' ', " "}, {'d', "---"}, {' ', " "}, {'.', "."}, {' ', " "}},
    };
    static const font large_14{
        {{' ', " "}, {'a', "━━━━━"}, {' ', "   "}},
        {{'f', "┃"},
         {'h', "╲"},
         {' ', " "},
         {'j', "┃"},
         {' ', " "},
         {'k', "╱"},
         {'b', "┃"},
         {' ', "  "}},
        {{'f', "┃"},
         {' ', " "},
         {'h', "╲"},
         {'j', "┃"},
         {'k', "╱"},
         {' ', " "},
         {'b', "┃"},
         {' ', "  "}},
        {{' ', " "}, {'g', "━━"}, {' ', " "}, {'2', "━━"}, {' ', "   "}},
        {{'e', "┃"},
         {' ', " "},
         {'l', "╱"},
         {'m', "┃"},
         {'n', "╲"},
         {' ', " "},
         {'c', "┃"},
         {' ', "  "}},
        {{'e', "┃"},
         {'l', "╱"},
         {' ', " "},
         {'m', "┃"},
         {' ', " "},
         {'n', "╲"},
         {'c', "┃"},
         {' ', "  "}},
        {{' ', " "}, {'d', "━━━━━"}, {' ', " "}, {'.', "▪"}, {' ', " "}},
    };
    if (has_inner_segments) {
        return large ? large_14 : small_14;
    }
    return large ? large_7 : small_7;
}

std::size_t terminal_leds::digit_width() const {
    std::size_t width = 0;
    for (const stroke& part : font_.front()) {
        width += text_width(part.shape);
    }
    return width;
}

// The colours come from the 6 x 6 x 6 cube of the 256-colour palette, which terminals widely
// support.
std::string terminal_leds::paint(std::string_view shape,
                                 const std::vector<face::element>& leds) const {
    if (!colour_) {
        const bool lit = std::any_of(leds.begin(), leds.end(),
                                     [&](const auto& led) { return lights_[led.index].lit; });
        return lit ? std::string{shape} : std::string(shape.size(), ' ');
    }
    std::array<long, 3> mix{};
    for (const auto& [number, light] : leds) {
        if (const float brightness = lights_[number].brightness; brightness > 0) {
            const double level = std::min(std::floor(6 * lightness(brightness)) + 1, 5.0);
            for (unsigned channel = 0; channel < mix.size(); ++channel) {
                const double share = (light >> (16 - 8 * channel) & 0xFFU) / 255.0;
                mix[channel] = std::max(mix[channel], std::lround(level * share * share));
            }
        }
    }
    constexpr long unlit = 233;
    const long place = 36 * mix[0] + 6 * mix[1] + mix[2];
    return fmt::format("\x1b[1;38;5;{}m{}", place > 0 ? 16 + place : unlit, shape);
}

text_block terminal_leds::digit(const face::part& part, bool has_point) const {
    constexpr std::string_view segments = "abcdefg.2hjklmn";
    const auto& [index, light] = part.elements.front();
    const bool has_inner = board_.inner.count(index) != 0;
    has_point = has_point && board_.digits[index].back();
    text_block lines;
    for (const std::vector<stroke>& strokes : font_) {
        std::string& line = lines.emplace_back();
        for (const auto& [name, shape] : strokes) {
            const std::size_t segment = segments.find(name == '2' && !has_inner ? 'g' : name);
            if (name == ' ' || (name == '.' && !has_point) || (segment >= 8 && !has_inner)) {
                line.append(text_width(shape), ' ');
            } else {
                line +=
                    paint(shape,
                          {{segment_number(board_, index, static_cast<unsigned>(segment)), light}});
            }
        }
    }
    return lines;
}

std::vector<face::element> terminal_leds::numbered(const face::part& led_or_point) const {
    std::vector<face::element> leds = led_or_point.elements;
    for (face::element& led : leds) {
        led.index = led_or_point.kind == part_kind::point ? segment_number(board_, led.index, 7)
                                                          : indicator_number(board_, led.index);
    }
    return leds;
}

text_block terminal_leds::colon(const face::cell& cell) const {
    const std::size_t middle = font_.size() / 2;
    const bool large = digit_width() > 7;
    const std::string_view dot = large ? "▀" : font_.size() == 3 ? "." : "o";
    const std::string space(large ? 2 : 1, ' ');
    text_block lines(font_.size(), ' ' + space);
    lines[font_.size() == 3 ? middle : middle - 1] =
        paint(dot, numbered(cell.stack.front())) + space;
    lines[middle + 1] = paint(dot, numbered(cell.stack.back())) + space;
    return lines;
}

text_block terminal_leds::matrix(const face::part& part) const {
    const auto& [index, light] = part.elements.front();
    std::size_t number = first_dot_number(board_, index);
    text_block lines;
    for (const auto& row : board_.matrices[index]) {
        std::string& line = lines.emplace_back();
        for (std::size_t column = 0; column < row.size(); ++column, ++number) {
            line += colour_ ? paint("● ", {{number, light}}) : lights_[number].lit ? "# " : ". ";
        }
    }
    return lines;
}

std::string terminal_leds::lamp(const face::part& part) const {
    const std::vector<face::element> leds = numbered(part);
    if (colour_) {
        return paint("●", leds) + "\x1b[22;38;5;250m";
    }
    char mark = ' ';
    for (std::size_t n = 0; n < leds.size(); ++n) {
        if (lights_[leds[n].index].lit) {
            const std::string& name = board_.indicators[part.elements[n].index].name;
            const auto word = colour_word_in(name);
            // The mark is the initial of the colour in the LED's name. If the name has no colour,
            // the mark is the LED's number within the multi-colour part.
            const char own =
                word ? word->front() : static_cast<char>('1' + std::min<std::size_t>(n, 8));
            mark = leds.size() > 1 && mark == ' ' ? own : '*';
        }
    }
    return {'[', mark, ']'};
}

} // namespace tm16sim
