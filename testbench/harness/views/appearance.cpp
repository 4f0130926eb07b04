// Converts an LED's duty into a perceived brightness, and numbers the LEDs of a board.

#include "harness/views/appearance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace tm16sim {

double lightness(float brightness) {
    // A TM1628 at its brightest: a duty of 14/16 in one of five slots (four grids and the key
    // slot).
    constexpr double brightest = 14.0 / 16 / 5;
    return std::min(1.0, std::cbrt(static_cast<double>(brightness) / brightest));
}

std::string describe_brightness(const tm16xx::picture& picture) {
    float peak = 0;
    for (const tm16xx::picture::light& led : tm16xx::lights_of(picture)) {
        peak = std::max(peak, led.brightness);
    }
    return peak > 0 ? fmt::format("lit {:.1f} % of the time", 100 * peak) : "dark";
}

std::string describe_duty(const tm16xx::display_control& control) {
    return control.display_on ? fmt::format("duty {}/16", control.duty_sixteenths) : "display off";
}

std::size_t segment_number(const tm16xx::board& board, std::size_t digit, unsigned segment) {
    if (segment < 8) {
        return 8 * digit + segment;
    }
    const auto before = std::distance(board.inner.begin(), board.inner.find(digit));
    return indicator_number(board, board.indicators.size()) + 7 * static_cast<std::size_t>(before) +
           segment - 8;
}

std::size_t indicator_number(const tm16xx::board& board, std::size_t indicator) {
    return 8 * board.digits.size() + indicator;
}

std::size_t first_dot_number(const tm16xx::board& board, std::size_t matrix) {
    std::size_t number = indicator_number(board, board.indicators.size()) + 7 * board.inner.size();
    for (std::size_t before = 0; before < matrix; ++before) {
        for (const auto& row : board.matrices[before]) {
            number += row.size();
        }
    }
    return number;
}

} // namespace tm16sim
