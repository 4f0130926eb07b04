// This file builds a picture from the brightness of each LED, and compares pictures.

#include <tm16xx/board/picture.hpp>

#include <algorithm>

namespace tm16xx {
namespace {

/// Calls `visit` for each dot of a dot matrix, and for each inner segment. The inner segments are
/// the extra strokes of a digit that has more than seven segments.
template <typename Picture, typename Visit>
void for_each_light(Picture& seen, const Visit& visit) {
    for (auto& [index, segments] : seen.inner) {
        std::for_each(segments.begin(), segments.end(), visit);
    }
    for (auto& rows : seen.matrices) {
        for (auto& row : rows) {
            std::for_each(row.begin(), row.end(), visit);
        }
    }
}

/// Returns a picture with each LED's brightness filled in. The caller decides which LEDs look lit.
picture measured(const board& wiring, const std::function<float(const board::led&)>& brightness) {
    constexpr std::size_t segment_g = 6;
    picture result;
    for (const board::digit& leds : wiring.digits) {
        picture::digit& digit = result.digits.emplace_back();
        for (std::size_t segment = 0; segment < leds.size(); ++segment) {
            if (const auto& led = leds[segment]) {
                digit.brightness[segment] = brightness(*led);
            }
        }
    }
    for (const board::indicator& symbol : wiring.indicators) {
        float share = 0;
        for (const board::led& led : symbol.leds) {
            share = std::max(share, brightness(led));
        }
        result.indicators.push_back({symbol.name, false, share});
    }
    for (const auto& [index, leds] : wiring.inner) {
        picture::inner_segments& segments = result.inner[index];
        segments.front().brightness = result.digits.at(index).brightness[segment_g];
        for (std::size_t segment = 0; segment < leds.size(); ++segment) {
            if (const auto& led = leds[segment]) {
                segments[segment].brightness = brightness(*led);
            }
        }
    }
    for (const board::matrix& rows : wiring.matrices) {
        picture::matrix& dots = result.matrices.emplace_back();
        for (const auto& row : rows) {
            dots.emplace_back();
            for (const board::led& led : row) {
                dots.back().push_back({false, brightness(led)});
            }
        }
    }
    return result;
}

} // namespace

bool operator==(const picture& a, const picture& b) {
    const auto equally_bright = [](const auto& x, const auto& y) {
        return std::equal(x.begin(), x.end(), y.begin(), y.end(), [](const auto& p, const auto& q) {
            return p.brightness == q.brightness;
        });
    };
    return equally_bright(a.digits, b.digits) && equally_bright(lights_of(a), lights_of(b));
}

std::vector<picture::light> lights_of(const picture& seen) {
    std::vector<picture::light> all;
    all.reserve(8 * seen.digits.size() + seen.indicators.size());
    for (const picture::digit& digit : seen.digits) {
        for (unsigned segment = 0; segment < digit.brightness.size(); ++segment) {
            all.push_back({(digit.pattern >> segment & 1U) != 0, digit.brightness[segment]});
        }
    }
    for (const picture::indicator& symbol : seen.indicators) {
        all.push_back({symbol.lit, symbol.brightness});
    }
    for_each_light(seen, [&](const picture::light& each) { all.push_back(each); });
    return all;
}

picture dark_picture(const board& wiring) {
    return detail::make_picture(wiring, [](const board::led&) { return 0.0F; });
}

std::vector<std::string> dot_rows(const picture& seen) {
    std::vector<std::string> text;
    std::size_t width = 0;
    for (const picture::matrix& rows : seen.matrices) {
        text.resize(std::max(text.size(), rows.size()), std::string(width, '.'));
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (const picture::light& dot : rows[row]) {
                text[row] += dot.lit ? '#' : '.';
            }
            width = std::max(width, text[row].size());
        }
        for (std::string& row : text) {
            row.resize(width, '.');
        }
    }
    return text;
}

namespace detail {

picture make_picture(const board& wiring,
                     const std::function<float(const board::led&)>& brightness) {
    float brightest = 0;
    picture result = measured(wiring, [&](const board::led& led) {
        const float share = brightness(led);
        brightest = std::max(brightest, share);
        return share;
    });

    const auto looks_lit = [&](float share) { return share > 0 && share * 8 >= brightest; };
    for_each_light(result, [&](picture::light& each) { each.lit = looks_lit(each.brightness); });
    for (picture::indicator& symbol : result.indicators) {
        symbol.lit = looks_lit(symbol.brightness);
    }
    for (std::size_t index = 0; index < result.digits.size(); ++index) {
        picture::digit& digit = result.digits[index];
        for (unsigned segment = 0; segment < digit.brightness.size(); ++segment) {
            if (looks_lit(digit.brightness[segment])) {
                digit.pattern |= static_cast<std::uint8_t>(1U << segment);
            }
        }
        result.text += character_at(result, index);
        if (looks_lit(digit.brightness.back())) {
            result.text += '.';
        }
    }
    return result;
}

} // namespace detail
} // namespace tm16xx
