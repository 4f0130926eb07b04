// Assembles the SVG image of a panel. Each LED is drawn twice: once in grey, and once on top in its
// colour, with an opacity that shows its brightness.

#include "harness/views/svg.hpp"

#include "harness/io/markup.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/board_drawing.hpp"

#include <fmt/format.h>

#include <cmath>
#include <ostream>
#include <string>
#include <string_view>

namespace tm16sim {
namespace {

// The template of the image. The blend mode "screen" adds the colours of a two-colour LED, as light
// does.
constexpr std::string_view svg_template =
    R"svg(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
 font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" text-anchor="middle" fill="#e9ecf1">
<title>{text}</title>
<style>.lit > * {{ mix-blend-mode: screen }}</style>
<filter id="glow" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
<feGaussianBlur stdDeviation="5"/>
<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>
</filter>
{background}
<g fill="currentColor" stroke-width="2" stroke-linecap="round" stroke-linejoin="round">
<g color="#1e1e22">{unlit}</g>
<g class="lit" filter="url(#glow)">
{lit}</g>
</g>
<g class="keys">
{keys}
</g>
</svg>
)svg";

} // namespace

std::vector<int> led_opacities(const tm16xx::picture& picture) {
    std::vector<int> percent;
    for (const tm16xx::picture::light& led : tm16xx::lights_of(picture)) {
        percent.push_back(static_cast<int>(std::lround(100 * lightness(led.brightness))));
    }
    return percent;
}

void write_svg(std::ostream& out, const tm16xx::board& board, const tm16xx::picture& picture) {
    const board_drawing drawing = draw_board(board);
    std::vector<int> opacities = led_opacities(picture);
    // A user-defined device may return a picture with fewer LEDs than its board has.
    opacities.resize(drawing.leds.size());
    std::string unlit;
    std::string lit;
    for (std::size_t n = 0; n < drawing.leds.size(); ++n) {
        const auto& [shape, light] = drawing.leds[n];
        const std::size_t after_tag = shape.find(' ');
        unlit += shape;
        lit += fmt::format("{} opacity=\"{}\" color=\"#{:06x}\"{}\n", shape.substr(0, after_tag),
                           opacities[n] / 100.0, light, shape.substr(after_tag));
    }
    out << fmt::format(
        svg_template, fmt::arg("width", drawing.size.x), fmt::arg("height", drawing.size.y),
        fmt::arg("text", escape_markup(picture.text)), fmt::arg("background", drawing.background),
        fmt::arg("unlit", unlit), fmt::arg("lit", lit),
        fmt::arg("keys", fmt::to_string(fmt::join(drawing.keys, "\n"))));
}

} // namespace tm16sim
