#pragma once

#include "tests/support/refusal.hpp"

#include <boost/test/unit_test.hpp>
#include <tm16xx/board.hpp>

namespace test {

/// Formats an LED as its segment and grid, counted from 1. For example, "5x2" is SEG5 and GRID2.
inline std::string place(const std::optional<tm16xx::board::led>& led) {
    return led ? std::to_string(led->segment + 1) + 'x' + std::to_string(led->grid + 1) : "-";
}

template <typename Leds>
std::string places(const Leds& leds) {
    std::string text;
    for (const auto& led : leds) {
        text += (text.empty() ? "" : " ") + place(led);
    }
    return text;
}

inline std::string indicators_of(const tm16xx::board& board) {
    std::string text;
    for (const auto& indicator : board.indicators) {
        text += indicator.name + '=' + places(indicator.leds) + ';';
    }
    return text;
}

inline std::string keys_of(const tm16xx::board& board) {
    std::string text;
    for (const auto& key : board.keys) {
        text +=
            key.name + "=K" + std::to_string(key.k + 1) + "/KS" + std::to_string(key.ks + 1) + ';';
    }
    return text;
}

template <typename Action>
void check_refusal(const Action& action, std::string_view expected) {
    BOOST_TEST(contains(refusal(action), expected));
}

} // namespace test
