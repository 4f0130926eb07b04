#pragma once

// Helpers that all views share: how bright an LED looks, and where an LED is in a picture's list.

#include <tm16xx/board.hpp>
#include <tm16xx/chip_state.hpp>
#include <tm16xx/picture.hpp>

#include <cstddef>
#include <string>

namespace tm16sim {

/// Returns how bright an LED looks, from 0 to 1. `brightness` is the fraction of the time for which
/// the LED conducts. The eye's response is close to a cube root, so for the dimmest setting of a
/// TM1628 the result is about a third.
double lightness(float brightness);

/// Describes the brightest LED, as in "lit 10.9 % of the time". Returns "dark" if no LED is lit.
std::string describe_brightness(const tm16xx::picture& picture);

/// Describes the chip's brightness setting, as in "duty 14/16" or "display off".
std::string describe_duty(const tm16xx::display_control& control);

// The three functions below return an LED's index in the list that tm16xx::lights_of() returns.

/// Returns the index of a digit's segment. `segment` is 0 to 7 for the entries of board::digit, and
/// 8 to 14 for the entries of board::inner_segments.
std::size_t segment_number(const tm16xx::board& board, std::size_t digit, unsigned segment);
/// Returns the index of an indicator, which is a single LED that has a name.
std::size_t indicator_number(const tm16xx::board& board, std::size_t indicator);
/// Returns the index of a matrix's first dot. If `matrix` equals the number of matrices, the result
/// is the total number of LEDs.
std::size_t first_dot_number(const tm16xx::board& board, std::size_t matrix);

} // namespace tm16sim
