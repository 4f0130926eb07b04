#pragma once

#include "tests/support/checks.hpp"

#include <tm16xx/picture.hpp>

namespace test {

/// Returns a picture of digits with the given segment patterns, in which bit 0 is segment a.
inline tm16xx::picture picture_of(const std::vector<std::uint8_t>& patterns,
                                  float brightness = 0.1F) {
    tm16xx::picture picture;
    for (const std::uint8_t pattern : patterns) {
        tm16xx::picture::digit& digit = picture.digits.emplace_back();
        digit.pattern = pattern;
        for (unsigned segment = 0; segment < 8; ++segment) {
            digit.brightness.at(segment) = (pattern >> segment & 1U) != 0 ? brightness : 0;
        }
    }
    return picture;
}

} // namespace test
