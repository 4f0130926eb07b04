#pragma once

/// @file
/// Declares the descriptors of the TC8168 and TC8168A shift-register LED drivers, and their state.

#include <tm16xx/board/board.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace tm16xx {

/// The data that defines one package variant of the TC8168.
///
/// The TC8168 is an 18-stage shift register with an output latch. Stages 0 to 9 control the segment
/// outputs, D0 to D9. Stages 10 to 17 control the common (digit) outputs, C0 to C7. In every mask
/// of stages, bit n stands for stage n.
struct tc8168_descriptor {
    static constexpr unsigned stages = 18;       ///< The length of the shift register, in bits.
    static constexpr unsigned first_common = 10; ///< The stage that controls C0.
    /// A mask of the stages that control C0 to C7.
    static constexpr std::uint32_t common_stages = 0x3FC00;
    static constexpr unsigned max_chain = 64;    ///< The maximum number of chips in a chain.
    static constexpr unsigned max_key_lines = 4; ///< The maximum number of K lines on a board.

    std::string_view name = "tc8168"; ///< The name of the variant, in lower case.
    unsigned segments = 10;           ///< The number of D pins.
    unsigned commons = 8;             ///< The number of C pins.
    /// True if the package has the UL pin, which is the serial output to the next chip in a chain.
    bool has_ul = true;

    /// A mask of the stages in which a 0 turns the output on. In all other stages, a 1 does.
    ///
    /// The datasheet does not state the polarity. If your chip pulls a C pin low when its stage
    /// holds a 0, set this member to `common_stages`.
    std::uint32_t active_low = 0;

    /// The electrical limits and typical values. According to the datasheet, a D pin sources 15 to
    /// 20 mA at a voltage drop of 2 V, and a C pin sinks 90 to 180 mA at 1 V. A C pin does not
    /// limit its own current, so the current can exceed its absolute maximum rating of 120 mA.
    electrical_data electrical{4.5, 5.5, 0.6, 0.0175, 0.02625, 1 / 0.135, 0, 0.120, 0.800};
};

/// Returns the default board for a chain of `chain` TC8168 chips.
///
/// The board has one digit on each C pin, with its segments on D0 to D7. The leftmost digit is on
/// C0 of the first chip. The board has no keys.
board generic_board(const tc8168_descriptor& chip, unsigned chain = 1);

namespace chips {

/// The TC8168 in the SOP-24 package, which has D0 to D9, C0 to C7 and UL.
inline constexpr tc8168_descriptor tc8168{};
/// The TC8168A in the SOP-20 package, which has D0 to D7 and C0 to C6, and cannot be chained.
inline constexpr tc8168_descriptor tc8168a{"tc8168a", 8, 7, false};

/// Pointers to the descriptors of all TC8168 variants.
inline constexpr std::array all_tc8168{&tc8168, &tc8168a};

/// Returns the TC8168 variant with the given lower-case name, or null if there is none.
constexpr const tc8168_descriptor* find_tc8168(std::string_view name) {
    for (const tc8168_descriptor* chip : all_tc8168) {
        if (chip->name == name) {
            return chip;
        }
    }
    return nullptr;
}

} // namespace chips

/// The complete state of one TC8168. In both members, bit n holds stage n.
struct tc8168_state {
    std::uint32_t shift_register = 0; ///< The bits that have been shifted in.
    std::uint32_t latch = 0;          ///< The output latch, which controls the D and C pins.
};

} // namespace tm16xx
