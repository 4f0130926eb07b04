#pragma once

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace tm16xx {

/// The shortest legal times on the serial interface. A value at its limit is legal.
struct timing_limits {
    picoseconds clk_pulse = std::chrono::nanoseconds{400};
    picoseconds clk_period = std::chrono::microseconds{1};
    picoseconds stb_pulse = std::chrono::microseconds{1};
    picoseconds data_setup = std::chrono::nanoseconds{100};
    picoseconds data_hold = std::chrono::nanoseconds{100};
    picoseconds clk_to_stb = std::chrono::microseconds{1};
    picoseconds read_wait = std::chrono::microseconds{1};
};

/// The key matrix that a chip scans, and how it packs the result. A key byte holds two KS lines.
struct key_layout {
    unsigned ks_lines = 10;
    unsigned k_lines = 2;
    std::array<unsigned, 3> bit_of_k{0, 1, 0}; ///< Of K1, K2 and K3, for KS1, KS3, ...
    unsigned second_line_shift = 3;            ///< Added for KS2, KS4, ...

    constexpr unsigned bytes() const { return (ks_lines + 1) / 2; }
};

/// All that sets one chip of the family apart. The defaults are the TM1628's; to model a relative
/// that is not listed, copy the nearest descriptor and change what differs.
struct chip_descriptor {
    static constexpr unsigned max_grids = 8;
    static constexpr unsigned max_segments = 16;

    std::string_view name = "tm1628";
    std::uint32_t oscillator_hz = 450'000;

    /// Mode m scans min_grids + m grids. If the two are equal, mode commands are ignored.
    unsigned min_grids = 4;
    unsigned grids = 7;
    unsigned power_on_grids = 7;

    /// The SEG pins of the mode with the fewest grids; bit 0 is SEG1. Each further grid takes over
    /// the highest one that is left.
    std::uint16_t segment_pins = 0x3BFF;

    key_layout keys;
    bool key_scan_at_power_on = true; ///< Else the first display control command starts it.
    bool mode_stops_key_scan = false; ///< A different mode stops it until display-on.

    bool dio_pull_up = true;
    picoseconds dio_fall_delay = std::chrono::nanoseconds{100};    ///< tPZL
    picoseconds dio_release_delay = std::chrono::nanoseconds{300}; ///< tPLZ
    timing_limits limits;

    constexpr unsigned ram_bytes() const { return 2 * grids; }

    /// The number of the highest SEG pin. Lower numbers may be missing, as SEG11 usually is.
    constexpr unsigned last_segment() const { return highest(segment_pins); }

    /// The SEG pins that are left while `active_grids` are scanned.
    constexpr std::uint16_t segments_with(unsigned active_grids) const {
        unsigned pins = segment_pins;
        for (unsigned n = min_grids; n < active_grids && pins != 0; ++n) {
            pins &= ~(1U << (highest(pins) - 1));
        }
        return static_cast<std::uint16_t>(pins);
    }

private:
    static constexpr unsigned highest(unsigned pins) {
        unsigned number = 0;
        for (; pins != 0; pins >>= 1U) {
            ++number;
        }
        return number;
    }
};

namespace detail {

enum class inner_pull_up { no, yes };

constexpr chip_descriptor relative(std::string_view name, std::uint32_t khz, inner_pull_up pull) {
    chip_descriptor chip;
    chip.name = name;
    chip.oscillator_hz = khz * 1000;
    chip.dio_pull_up = pull == inner_pull_up::yes;
    return chip;
}

} // namespace detail

namespace chips {

inline constexpr chip_descriptor tm1628{};
inline constexpr auto sw1628 = detail::relative("sw1628", 450, detail::inner_pull_up::yes);
inline constexpr auto tm1668 = detail::relative("tm1668", 500, detail::inner_pull_up::yes);
inline constexpr auto pt6964 = detail::relative("pt6964", 500, detail::inner_pull_up::no);
inline constexpr auto aip1628 = detail::relative("aip1628", 400, detail::inner_pull_up::yes);

inline constexpr auto tt1628 = [] {
    auto chip = detail::relative("tt1628", 500, detail::inner_pull_up::no);
    chip.limits.clk_pulse = std::chrono::nanoseconds{100};
    return chip;
}();

inline constexpr auto tc1628s = [] {
    auto chip = detail::relative("tc1628s", 600, detail::inner_pull_up::no);
    chip.power_on_grids = 4;
    chip.key_scan_at_power_on = false;
    return chip;
}();

inline constexpr auto fd628 = [] {
    auto chip = detail::relative("fd628", 500, detail::inner_pull_up::yes);
    chip.mode_stops_key_scan = true;
    return chip;
}();

inline constexpr auto tm1638 = [] {
    auto chip = detail::relative("tm1638", 500, detail::inner_pull_up::no);
    chip.min_grids = chip.grids = chip.power_on_grids = 8;
    chip.segment_pins = 0x03FF;
    chip.keys = {8, 3, {2, 1, 0}, 4};
    return chip;
}();

inline constexpr std::array all{&tm1628, &sw1628,  &tt1628, &tc1628s, &tm1668,
                                &pt6964, &aip1628, &fd628,  &tm1638};

/// The chip of that name, or null.
constexpr const chip_descriptor* find(std::string_view name) {
    for (const chip_descriptor* chip : all) {
        if (chip->name == name) {
            return chip;
        }
    }
    return nullptr;
}

} // namespace chips
} // namespace tm16xx
