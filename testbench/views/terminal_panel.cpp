#include "views/terminal_panel.hpp"

#include "views/appearance.hpp"
#include "views/terminal_text.hpp"

#include <fmt/format.h>

#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <vector>

namespace tm16sim {
namespace {

/// Part of one line of a digit: a piece of segment 'a' to 'g', of the point 'h', or of none.
struct stroke {
    char segment;
    std::string_view shape;
};
using font = std::vector<std::vector<stroke>>;

const font small_font{
    {{' ', " "}, {'a', "_"}, {' ', "  "}},
    {{'f', "|"}, {'g', "_"}, {'b', "|"}, {' ', " "}},
    {{'e', "|"}, {'d', "_"}, {'c', "|"}, {'h', "."}},
};

const font large_font{
    {{'f', "▄"}, {'a', "▀▀▀"}, {'b', "▄"}, {' ', "   "}},
    {{'f', "█"}, {' ', "   "}, {'b', "█"}, {' ', "   "}},
    {{'e', "▄"}, {'g', "▀▀▀"}, {'c', "▄"}, {' ', "   "}},
    {{'e', "█"}, {' ', "   "}, {'c', "█"}, {' ', "   "}},
    {{' ', " "}, {'d', "▀▀▀"}, {' ', "  "}, {'h', "▀"}, {' ', " "}},
};

constexpr std::size_t margin = 2;

std::size_t digit_width(const font& shapes) {
    std::size_t width = 0;
    for (const stroke& part : shapes.front()) {
        width += text_width(part.shape);
    }
    return width;
}

/// In the palette of 256 colours, which every terminal has.
std::string in_led_colour(std::string_view shape, float brightness) {
    constexpr int unlit = 234;
    constexpr std::array reds{52, 52, 88, 124, 160, 196, 202};
    const auto step = static_cast<std::size_t>(lightness(brightness) * (reds.size() - 0.5));
    return fmt::format("\x1b[38;5;{}m{}", brightness > 0 ? reds.at(step) : unlit, shape);
}

std::string draw_stroke(const stroke& part, const tm16xx::picture::digit& digit, bool colour) {
    if (part.segment == ' ') {
        return std::string{part.shape};
    }
    const auto segment = static_cast<unsigned>(part.segment - 'a');
    if (colour) {
        return in_led_colour(part.shape, digit.brightness.at(segment));
    }
    return (digit.pattern >> segment & 1U) != 0 ? std::string{part.shape} : " ";
}

/// A line of the panel: on black glass, or between ASCII edges.
std::string framed(const std::string& line, std::size_t padding, bool colour) {
    return colour ? fmt::format("\x1b[48;5;16m  {}{:{}}\x1b[0m\n", line, "", padding + 1)
                  : fmt::format(": {}{:{}}:\n", line, "", padding + 1);
}

std::string draw_digits(const std::vector<tm16xx::picture::digit>& digits,
                        const terminal_style& style) {
    const std::size_t room = std::max<std::size_t>(style.columns, 2 * margin) - 2 * margin;
    const bool large = style.colour && digits.size() <= 2 * (room / digit_width(large_font));
    const font& shapes = large ? large_font : small_font;
    const std::size_t width = digit_width(shapes);
    const std::size_t per_row = digits_per_row(digits.size(), room / width);

    const std::string gap = framed("", per_row * width, style.colour);
    const std::string edge(per_row * width + 2 * margin, '.');
    std::string text = style.colour ? gap : edge + '\n';
    for (std::size_t first = 0; first < digits.size(); first += per_row) {
        const std::size_t count = std::min(per_row, digits.size() - first);
        for (const std::vector<stroke>& strokes : shapes) {
            std::string line;
            for (std::size_t digit = first; digit < first + count; ++digit) {
                for (const stroke& part : strokes) {
                    line += draw_stroke(part, digits[digit], style.colour);
                }
            }
            text += framed(line, (per_row - count) * width, style.colour);
        }
        text += large && first + count < digits.size() ? gap : "";
    }
    return text + (style.colour ? gap : ':' + edge.substr(2) + ":\n");
}

std::string draw_indicators(const std::vector<tm16xx::picture::indicator>& indicators,
                            const terminal_style& style) {
    line_filler filler{style.columns, "  "};
    for (const tm16xx::picture::indicator& indicator : indicators) {
        const std::string name = printable(indicator.name);
        const std::string_view plain_lamp = indicator.lit ? "[*]" : "[ ]";
        filler.add(style.colour ? fmt::format("\x1b[48;5;16m{}\x1b[0m {}",
                                              in_led_colour(" ● ", indicator.brightness), name)
                                : fmt::format("{} {}", plain_lamp, name),
                   plain_lamp.size() + 1 + text_width(name));
    }
    std::string text;
    for (const std::string& line : filler.lines()) {
        text += line + '\n';
    }
    return text;
}

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

} // namespace

terminal_style terminal_style_of(int descriptor) {
    terminal_style style;
    style.steerable = isatty(descriptor) != 0 && environment("TERM") != "dumb";
    style.colour = style.steerable && environment("NO_COLOR").empty();
    winsize size{};
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        style.columns = size.ws_col;
        style.rows = size.ws_row;
    }
    return style;
}

std::string draw_panel(const tm16xx::picture& picture, const terminal_style& style) {
    return (picture.digits.empty() ? "" : draw_digits(picture.digits, style)) +
           draw_indicators(picture.indicators, style);
}

} // namespace tm16sim
