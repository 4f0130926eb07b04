// The SVG outlines of segments, dots, colons and icons.

#include "harness/views/led_shapes.hpp"

#include "harness/io/markup.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <map>

namespace tm16sim {
namespace {

constexpr double point_radius = 5.5;

/// Returns a polygon that leans as the digits do. `corners` are relative to the centre of an
/// upright digit.
std::string slanted_polygon(point centre, std::initializer_list<point> corners) {
    std::string path;
    for (const point& corner : corners) {
        path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L',
                            centre.x + corner.x - digit_slant * corner.y, centre.y + corner.y);
    }
    return fmt::format(R"(<path d="{}Z"/>)", path);
}

/// Returns a horizontal or vertical segment with pointed ends. The ends are shortened so that
/// neighbouring segments do not touch.
std::string bar_shape(point centre, point from, point to, double half_thickness) {
    constexpr double gap = 1.4;
    const bool level = from.y == to.y;
    const double length = level ? to.x - from.x : to.y - from.y;
    const double shoulder = gap + half_thickness;
    const auto at = [&](double along, double across) {
        return point{from.x + (level ? along : across), from.y + (level ? across : along)};
    };
    return slanted_polygon(centre,
                           {at(gap, 0), at(shoulder, -half_thickness),
                            at(length - shoulder, -half_thickness), at(length - gap, 0),
                            at(length - shoulder, half_thickness), at(shoulder, half_thickness)});
}

/// Returns the diagonal segment in one quarter of a digit. The signs of `quarter` select the
/// quarter: {-1, -1} is the upper left.
std::string diagonal_shape(point centre, point quarter) {
    const auto at = [&](double x, double y) { return point{x * quarter.x, y * quarter.y}; };
    return slanted_polygon(
        centre, {at(17, 39), at(13.5, 39), at(4.8, 15), at(4.8, 5), at(8.3, 5), at(17, 29)});
}

std::string circle_path(point centre, double radius) {
    return fmt::format("M{0:.1f} {1:.1f}a{2} {2} 0 0 0 {3} 0a{2} {2} 0 0 0 -{3} 0Z",
                       centre.x - radius, centre.y, radius, 2 * radius);
}

/// Returns the SVG path of an icon in a 24 by 24 box, or an empty string if `name` has no icon.
/// "wlan-hi" and "wlan-lo" extend beyond their boxes, so that they form one icon when the first is
/// placed above the second.
std::string_view icon_strokes(std::string_view name) {
    constexpr std::string_view network =
        "M9 3h6v5H9zM2 16h6v5H2zM16 16h6v5h-6zM12 8v4M5 16v-4h14v4";
    constexpr std::string_view radio =
        "M2 9a14.5 14.5 0 0 1 20 0M5.5 12.8a9.3 9.3 0 0 1 13 0M9 16.4a4.3 4.3 0 0 1 6 0M12 20v.1";
    static const std::map<std::string, std::string_view> icons{
        {"alarm", "M4.5 13a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0M12 9v4l3 2M2.5 6l4-3.5M21.5 "
                  "6l-4-3.5M7 19l-2 2.5M17 19l2 2.5"},
        {"battery", "M1 6.5h19v11H1zM23 10.5v3M5.5 10v4M10.5 10v4M15.5 10v4"},
        {"bell", "M4 17h16l-2-3v-4a6 6 0 0 0-12 0v4zM10 21h4M12 2v2"},
        {"clock", "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 6.5V12l4 2"},
        {"eth", network},
        {"lan", network},
        {"lock", "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4M12 15v2"},
        {"pause", "M7 5h2v14H7zM15 5h2v14h-2z"},
        {"play", "M7 5l12 7-12 7V5l2 3.5v7l6-3.5-6-3.5 3 3.5-2 1"},
        {"power", "M12 2.5v9M7 6a8 8 0 1 0 10 0"},
        {"wifi", radio},
        {"wlan", radio},
        {"wlan-hi", "M-2 23a20 20 0 0 1 28 0M1.5 27a15 15 0 0 1 21 0"},
        {"wlan-lo", "M5 -5a10 10 0 0 1 14 0M8.5 -1a5 5 0 0 1 7 0M12 3v.1"},
    };
    const auto found = icons.find(lower_case(name));
    return found != icons.end() ? found->second : "";
}

} // namespace

std::string segment_shape(point digit_centre, unsigned segment, digit_kind kind) {
    constexpr double x = digit_size.x / 2;
    constexpr double y = digit_size.y / 2;
    const double half_thickness = kind.has_inner_segments ? 3.6 : 5.5;
    const auto bar = [&](point from, point to) {
        return bar_shape(digit_centre, from, to, half_thickness);
    };
    switch ("abcdefg.2hjklmn"[segment]) {
    case 'a':
        return bar({-x, -y}, {x, -y});
    case 'b':
        return bar({x, -y}, {x, 0});
    case 'c':
        return bar({x, 0}, {x, y});
    case 'd':
        return bar({-x, y}, {x, y});
    case 'e':
        return bar({-x, 0}, {-x, y});
    case 'f':
        return bar({-x, -y}, {-x, 0});
    case 'g':
        return bar({-x, 0}, {kind.has_split_bar ? 0 : x, 0});
    case '2':
        return bar({0, 0}, {x, 0});
    case 'h':
        return diagonal_shape(digit_centre, {-1, -1});
    case 'j':
        return bar({0, half_thickness - y}, {0, kind.has_split_bar ? 0 : -half_thickness});
    case 'k':
        return diagonal_shape(digit_centre, {1, -1});
    case 'l':
        return diagonal_shape(digit_centre, {-1, 1});
    case 'm':
        return bar({0, kind.has_split_bar ? 0 : half_thickness}, {0, y - half_thickness});
    case 'n':
        return diagonal_shape(digit_centre, {1, 1});
    default:
        return dot_shape({digit_centre.x + x + 10, digit_centre.y + y}, point_radius - 0.5);
    }
}

std::string dot_shape(point centre, double radius) {
    return fmt::format(R"(<path d="{}"/>)", circle_path(centre, radius));
}

std::string colon_shape(point centre, bool upper, bool lower) {
    const auto dot = [&](double down) {
        return circle_path({centre.x - digit_slant * down, centre.y + down}, point_radius);
    };
    return fmt::format(R"(<path d="{}{}"/>)", upper ? dot(-20) : "", lower ? dot(20) : "");
}

bool has_icon(std::string_view name) {
    return !icon_strokes(name).empty();
}

std::string symbol_shape(point centre, std::string_view name) {
    if (has_icon(name)) {
        return fmt::format(R"svg(<path fill="none" stroke="currentColor" )svg"
                           R"svg(transform="translate({} {}) scale({:.3f})" d="{}"/>)svg",
                           centre.x - icon_size / 2, centre.y - icon_size / 2, icon_size / 24,
                           icon_strokes(name));
    }
    std::string capitals = printable(name);
    std::transform(capitals.begin(), capitals.end(), capitals.begin(), [](char letter) {
        return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    });
    return fmt::format(R"(<text x="{}" y="{}" font-size="17" font-weight="bold">{}</text>)",
                       centre.x, centre.y + 6, escape_markup(capitals));
}

} // namespace tm16sim
