#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace reference {

enum class key_scan {
    always,
    waits_for_control, ///< Stopped from power-on to the first display control command.
    stopped_by_mode,   ///< Stopped from a different mode to the next display-on command.
};

/// A row of the table of chips. It repeats the library's descriptors on purpose, so that a slip
/// in either shows as a disagreement.
struct variant {
    std::string_view name;
    std::uint32_t oscillator_hz;
    unsigned power_on_grids;
    key_scan keys = key_scan::always;

    /// The TM1638: always 8 grids of 10 segments, and 8 x 3 keys.
    constexpr bool fixed_layout() const { return power_on_grids == 8; }

    constexpr unsigned grid_pins() const { return fixed_layout() ? 8 : 7; }
    constexpr bool has_segment(unsigned seg) const { return fixed_layout() ? seg < 10 : seg != 10; }
    constexpr unsigned ks_lines() const { return fixed_layout() ? 8 : 10; }
    constexpr unsigned k_lines() const { return fixed_layout() ? 3 : 2; }
};

inline constexpr std::array<variant, 9> variants{{
    {"tm1628", 450'000, 7},
    {"sw1628", 450'000, 7},
    {"tt1628", 500'000, 7},
    {"tc1628s", 600'000, 4, key_scan::waits_for_control},
    {"tm1668", 500'000, 7},
    {"pt6964", 500'000, 7},
    {"aip1628", 400'000, 7},
    {"fd628", 500'000, 7, key_scan::stopped_by_mode},
    {"tm1638", 500'000, 8},
}};

constexpr variant variant_named(std::string_view name) {
    for (const variant& row : variants) {
        if (row.name == name) {
            return row;
        }
    }
    throw std::invalid_argument{"no such variant"};
}

/// A variant as one instance has it, on its board.
struct setup {
    variant chip;
    bool key_diodes = true;
    unsigned cycles_per_slot = 256;
    std::uint8_t power_on_byte = 0;
};

} // namespace reference
