#pragma once

#include "harness/boards/layout.hpp"

#include <tm16xx/picture.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace tm16sim {

/// How bright an LED looks, from 0 to 1, if it conducts for this share of the time. The eye's
/// response is close to a cube root, which puts the dimmest setting of a TM1628 at a third.
double lightness(float brightness);

/// The brightness of every LED: eight for each digit, and then the indicators.
std::vector<float> led_brightnesses(const tm16xx::picture& picture);

/// "lit 10.9 % of the time", of the brightest LED, or "dark".
std::string describe_brightness(const tm16xx::picture& picture);

} // namespace tm16sim
