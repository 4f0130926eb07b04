#include "harness/views/terminal_panel.hpp"

#include "harness/views/appearance.hpp"
#include "harness/views/terminal_text.hpp"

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

std::size_t digit_width(const font& shapes) {
    std::size_t width = 0;
    for (const stroke& part : shapes.front()) {
        width += text_width(part.shape);
    }
    return width;
}

/// In the palette of 256 colours, which every terminal has.
std::string in_led_colour(std::string_view shape, float brightness) {
    constexpr int unlit = 233;
    constexpr std::array reds{52, 88, 124, 160, 196};
    const auto step =
        std::min(static_cast<std::size_t>(6 * lightness(brightness)), reds.size() - 1);
    return fmt::format("\x1b[1;38;5;{}m{}", brightness > 0 ? reds.at(step) : unlit, shape);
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

std::vector<std::string> digit_lines(const std::vector<tm16xx::picture::digit>& digits,
                                     std::size_t room, bool colour) {
    const bool large = colour && digits.size() <= 2 * (room / digit_width(large_font));
    const font& shapes = large ? large_font : small_font;
    const std::size_t per_row = digits_per_row(digits.size(), room / digit_width(shapes));
    std::vector<std::string> lines;
    for (std::size_t first = 0; first < digits.size(); first += per_row) {
        if (large && first > 0) {
            lines.emplace_back();
        }
        for (const std::vector<stroke>& strokes : shapes) {
            std::string& line = lines.emplace_back();
            for (std::size_t i = first; i < first + per_row && i < digits.size(); ++i) {
                for (const stroke& part : strokes) {
                    line += draw_stroke(part, digits[i], colour);
                }
            }
        }
    }
    return lines;
}

std::string draw_indicator(const tm16xx::picture::indicator& indicator, bool colour) {
    const std::string lamp = colour ? in_led_colour("●", indicator.brightness) + "\x1b[22;38;5;250m"
                             : indicator.lit ? "[*]"
                                             : "[ ]";
    return lamp + ' ' + printable(indicator.name);
}

std::size_t widest_of(const std::vector<std::string>& lines) {
    std::size_t widest = 0;
    for (const std::string& line : lines) {
        widest = std::max(widest, text_width(line));
    }
    return widest;
}

/// Puts the lines on black glass, or else between ASCII edges.
std::string framed(const std::vector<std::string>& lines, bool colour) {
    const std::size_t width = widest_of(lines);
    const auto frame = [&](const std::string& line) {
        const std::string padded = ' ' + line + std::string(width - text_width(line) + 1, ' ');
        return colour ? "\x1b[48;5;16m " + padded + " \x1b[0m\n" : ':' + padded + ":\n";
    };
    std::string text = colour ? frame("") : std::string(width + 4, '.') + '\n';
    for (const std::string& line : lines) {
        text += frame(line);
    }
    return text + (colour ? frame("") : ':' + std::string(width + 2, '.') + ":\n");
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
    constexpr std::size_t frame_width = 4;
    constexpr std::size_t least_indicator_room = 40;
    const std::size_t room = std::max<std::size_t>(style.columns, frame_width) - frame_width;
    std::vector<std::string> lines = digit_lines(picture.digits, room, style.colour);

    line_filler indicators{std::min(room, std::max(widest_of(lines), least_indicator_room)), "  "};
    for (const tm16xx::picture::indicator& indicator : picture.indicators) {
        indicators.add(draw_indicator(indicator, style.colour));
    }
    if (!lines.empty() && !indicators.lines().empty()) {
        lines.emplace_back();
    }
    lines.insert(lines.end(), indicators.lines().begin(), indicators.lines().end());
    return framed(lines, style.colour);
}

} // namespace tm16sim
