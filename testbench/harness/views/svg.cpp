#include "harness/views/svg.hpp"

#include "harness/io/markup.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ostream>

namespace tm16sim {
namespace {

struct point {
    double x;
    double y;
};

constexpr double border = 28;
constexpr point digit_size{44, 88}; // Between the middles of the outer segments.
constexpr point digit_pitch{76, 124};
constexpr double half_thickness = 5.5;
constexpr double slant = 0.1;
constexpr double label_pitch = 26;
constexpr double character_width = 8.5;

/// The ends of segments a to g, as shares of a digit's size.
constexpr std::array<std::array<point, 2>, 7> segment_ends{{
    {{{0, 0}, {1, 0}}},
    {{{1, 0}, {1, 0.5}}},
    {{{1, 0.5}, {1, 1}}},
    {{{0, 1}, {1, 1}}},
    {{{0, 0.5}, {0, 1}}},
    {{{0, 0}, {0, 0.5}}},
    {{{0, 0.5}, {1, 0.5}}},
}};

/// A bar with pointed ends, which stop short of each other at the corners.
std::string segment_path(point origin, const std::array<point, 2>& ends) {
    constexpr double gap = 1.6;
    const point from{ends[0].x * digit_size.x, ends[0].y * digit_size.y};
    const bool level = ends[0].y == ends[1].y;
    const double length = level ? digit_size.x : digit_size.y / 2;
    const double shoulder = gap + half_thickness;
    const std::array<point, 6> outline{{{gap, 0},
                                        {shoulder, -half_thickness},
                                        {length - shoulder, -half_thickness},
                                        {length - gap, 0},
                                        {length - shoulder, half_thickness},
                                        {shoulder, half_thickness}}};
    std::string path;
    for (const auto& [along, across] : outline) {
        const point corner{from.x + (level ? along : across), from.y + (level ? across : along)};
        path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L',
                            origin.x + corner.x + slant * (digit_size.y - corner.y),
                            origin.y + corner.y);
    }
    return path + 'Z';
}

std::string dot_path(point centre) {
    return fmt::format("M{0:.1f} {1:.1f}a{2} {2} 0 0 0 {3} 0a{2} {2} 0 0 0 -{3} 0Z",
                       centre.x - half_thickness, centre.y, half_thickness, 2 * half_thickness);
}

/// Where everything goes. It depends on the board alone, not on what is lit.
struct panel_layout {
    point size{2 * border, border};
    std::vector<std::string> led_paths;
    std::string labels;

    void add_digits(std::size_t count) {
        const std::size_t per_row = digits_per_row(count, 16);
        point origin{};
        for (std::size_t digit = 0; digit < count; ++digit) {
            if (digit % per_row == 0) {
                origin = {border + half_thickness, size.y + half_thickness};
                size.y += digit_pitch.y;
            }
            for (const std::array<point, 2>& ends : segment_ends) {
                led_paths.push_back(segment_path(origin, ends));
            }
            led_paths.push_back(dot_path({origin.x + digit_size.x + 15, origin.y + digit_size.y}));
            origin.x += digit_pitch.x;
            size.x = std::max(size.x, origin.x + border - 2 * half_thickness);
        }
    }

    void add_indicators(const std::vector<tm16xx::picture::indicator>& indicators) {
        constexpr double lamp_width = 18;
        const double right_edge = std::max(size.x, 4 * digit_pitch.x + border) - border;
        double x = right_edge;
        for (const tm16xx::picture::indicator& indicator : indicators) {
            const std::string name = printable(indicator.name);
            const double width =
                lamp_width + character_width * static_cast<double>(text_width(name));
            if (x + width > right_edge) {
                x = border;
                size.y += label_pitch;
            }
            const double y = size.y - label_pitch + half_thickness;
            led_paths.push_back(dot_path({x + half_thickness, y}));
            labels += fmt::format("<text x=\"{}\" y=\"{}\">{}</text>\n", x + lamp_width, y + 5,
                                  escape_markup(name));
            size.x = std::max(size.x, x + width + border);
            x += width + lamp_width;
        }
        size.y += indicators.empty() ? 0 : 10;
    }
};

constexpr std::string_view svg_frame =
    R"svg(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<title>{text}</title>
<filter id="glow" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
<feGaussianBlur stdDeviation="5"/>
<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>
</filter>
<rect x="1" y="1" width="{inner_width}" height="{inner_height}" rx="12" fill="#0c0a0a" stroke="#363030" stroke-width="2"/>
<path fill="#1c1616" d="{unlit}"/>
<g class="lit" fill="#ff4b2b" filter="url(#glow)">
{lit}</g>
<g fill="#b3a9a6" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">
{labels}</g>
</svg>
)svg";

} // namespace

std::vector<int> led_opacities(const tm16xx::picture& picture) {
    std::vector<int> percent;
    for (const float brightness : led_brightnesses(picture)) {
        percent.push_back(static_cast<int>(std::lround(100 * lightness(brightness))));
    }
    return percent;
}

void write_svg(std::ostream& out, const tm16xx::picture& picture) {
    panel_layout layout;
    layout.add_digits(picture.digits.size());
    layout.add_indicators(picture.indicators);

    const std::vector<int> opacities = led_opacities(picture);
    std::string lit;
    for (std::size_t led = 0; led < opacities.size(); ++led) {
        lit += fmt::format("<path opacity=\"{}\" d=\"{}\"/>\n", opacities[led] / 100.0,
                           layout.led_paths[led]);
    }
    out << fmt::format(
        svg_frame, fmt::arg("width", layout.size.x), fmt::arg("height", layout.size.y),
        fmt::arg("inner_width", layout.size.x - 2), fmt::arg("inner_height", layout.size.y - 2),
        fmt::arg("text", escape_markup(picture.text)),
        fmt::arg("unlit", fmt::to_string(fmt::join(layout.led_paths, ""))), fmt::arg("lit", lit),
        fmt::arg("labels", layout.labels));
}

} // namespace tm16sim
