#include <tm16xx/board/picture.hpp>

#include <algorithm>

namespace tm16xx {

bool operator==(const picture& a, const picture& b) {
    return std::equal(a.digits.begin(), a.digits.end(), b.digits.begin(), b.digits.end(),
                      [](const auto& x, const auto& y) { return x.brightness == y.brightness; }) &&
           std::equal(a.indicators.begin(), a.indicators.end(), b.indicators.begin(),
                      b.indicators.end(),
                      [](const auto& x, const auto& y) { return x.brightness == y.brightness; });
}

namespace detail {

picture make_picture(const board& wiring,
                     const std::function<float(const board::led&)>& brightness) {
    picture result;
    float brightest = 0;
    for (const board::digit& leds : wiring.digits) {
        picture::digit& digit = result.digits.emplace_back();
        for (std::size_t segment = 0; segment < leds.size(); ++segment) {
            if (const auto& led = leds[segment]) {
                digit.brightness[segment] = brightness(*led);
                brightest = std::max(brightest, digit.brightness[segment]);
            }
        }
    }
    for (const board::indicator& symbol : wiring.indicators) {
        float share = 0;
        for (const board::led& led : symbol.leds) {
            share = std::max(share, brightness(led));
        }
        result.indicators.push_back({symbol.name, false, share});
        brightest = std::max(brightest, share);
    }

    const auto looks_lit = [&](float share) { return share > 0 && share * 8 >= brightest; };
    for (picture::digit& digit : result.digits) {
        for (unsigned segment = 0; segment < digit.brightness.size(); ++segment) {
            if (looks_lit(digit.brightness[segment])) {
                digit.pattern |= static_cast<std::uint8_t>(1U << segment);
            }
        }
        result.text += character_of(digit.pattern);
        if (looks_lit(digit.brightness.back())) {
            result.text += '.';
        }
    }
    for (picture::indicator& symbol : result.indicators) {
        symbol.lit = looks_lit(symbol.brightness);
    }
    return result;
}

} // namespace detail
} // namespace tm16xx
