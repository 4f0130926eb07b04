#pragma once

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

/// All digits if they fit in a row. Otherwise rows break where modules do, at a multiple of eight.
std::size_t digits_per_row(std::size_t digits, std::size_t room);

} // namespace tm16sim
