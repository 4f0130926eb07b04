#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/chip_state.hpp>
#include <tm16xx/picture.hpp>

#include <cstddef>
#include <string>

namespace tm16sim {

/// How bright an LED looks, from 0 to 1, if it conducts for this share of the time. The eye's
/// response is close to a cube root, which puts the dimmest setting of a TM1628 at a third.
double lightness(float brightness);

/// "lit 10.9 % of the time", of the brightest LED, or "dark".
std::string describe_brightness(const tm16xx::picture& picture);

/// "duty 14/16", or "display off".
std::string describe_duty(const tm16xx::display_control& control);

// These three return an LED's place in the list that tm16xx::lights_of() gives.

/// Segments count as in board::digit from 0 to 7, and go on as in board::inner_segments.
std::size_t segment_number(const tm16xx::board& board, std::size_t digit, unsigned segment);
std::size_t indicator_number(const tm16xx::board& board, std::size_t indicator);
/// For the matrix past the last one, this is the number of all LEDs.
std::size_t first_dot_number(const tm16xx::board& board, std::size_t matrix);

} // namespace tm16sim
