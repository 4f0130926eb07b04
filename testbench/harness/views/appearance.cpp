#include "harness/views/appearance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tm16sim {

double lightness(float brightness) {
    constexpr double brightest = 14.0 / 16 / 5; // Full duty, in four grid slots and the key slot.
    return std::min(1.0, std::cbrt(static_cast<double>(brightness) / brightest));
}

std::vector<float> led_brightnesses(const tm16xx::picture& picture) {
    std::vector<float> all;
    for (const tm16xx::picture::digit& digit : picture.digits) {
        all.insert(all.end(), digit.brightness.begin(), digit.brightness.end());
    }
    for (const tm16xx::picture::indicator& indicator : picture.indicators) {
        all.push_back(indicator.brightness);
    }
    return all;
}

std::string describe_brightness(const tm16xx::picture& picture) {
    float peak = 0;
    for (const float brightness : led_brightnesses(picture)) {
        peak = std::max(peak, brightness);
    }
    return peak > 0 ? fmt::format("lit {:.1f} % of the time", 100 * peak) : "dark";
}

} // namespace tm16sim
