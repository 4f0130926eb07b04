#pragma once

#include <tm16xx/board/board.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace tm16xx {

/// One package of the TC8168. A word holds the 18 stages: bits 0 to 9 are D0 to D9, and bits 10
/// to 17 are C0 to C7.
struct tc8168_descriptor {
    static constexpr unsigned stages = 18;
    static constexpr unsigned first_common = 10; ///< The stage of C0.
    static constexpr std::uint32_t common_stages = 0x3FC00;
    static constexpr unsigned max_chain = 64;
    static constexpr unsigned max_key_lines = 4;

    std::string_view name = "tc8168";
    unsigned segments = 10; ///< D pins
    unsigned commons = 8;   ///< C pins
    bool has_ul = true;

    /// The stages in which a 0 turns the output on. The datasheet leaves the polarity open: set
    /// common_stages for a part whose C pins follow the level of their stage.
    std::uint32_t active_low = 0;

    /// A D pin gives 15 to 20 mA at a drop of 2 V, and a C pin takes 90 to 180 mA at 1 V.
    electrical_data electrical{4.5, 5.5, 0.6, 0.0175, 0.02625, 1 / 0.135, 0, 0.120, 0.800};
};

/// A digit on D0 to D7 of every common of `chain` chips, from C0 of the first. It has no keys.
board generic_board(const tc8168_descriptor& chip, unsigned chain = 1);

namespace chips {

inline constexpr tc8168_descriptor tc8168{};
inline constexpr tc8168_descriptor tc8168a{"tc8168a", 8, 7, false};

inline constexpr std::array all_tc8168{&tc8168, &tc8168a};

/// The TC8168 package of that name, or null.
constexpr const tc8168_descriptor* find_tc8168(std::string_view name) {
    for (const tc8168_descriptor* chip : all_tc8168) {
        if (chip->name == name) {
            return chip;
        }
    }
    return nullptr;
}

} // namespace chips

/// All that one TC8168 remembers. Bit n of a word is stage n.
struct tc8168_state {
    std::uint32_t shift_register = 0;
    std::uint32_t latch = 0;
};

} // namespace tm16xx
