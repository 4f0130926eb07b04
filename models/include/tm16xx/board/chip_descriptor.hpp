#pragma once

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstdint>
#include <string>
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

    unsigned bit_of_k4 = 0;
    /// The lines that have a pin. Bit 0 is the first.
    std::uint8_t k_pins = 0xF;
    std::uint16_t ks_pins = 0xFFFF;
    std::array<std::string_view, 4> k_names{"K1", "K2", "K3", "K4"};

    constexpr unsigned bytes() const { return (ks_lines + 1) / 2; }
    constexpr unsigned bonded_k() const { return k_pins & ((1U << k_lines) - 1); }
    constexpr unsigned bonded_ks() const { return ks_pins & ((1U << ks_lines) - 1); }
    constexpr bool has_key(unsigned k, unsigned ks) const {
        return k < k_lines && ks < ks_lines && (bonded_k() >> k & bonded_ks() >> ks & 1U) != 0;
    }
    /// A key's place in the key bytes, from bit 0 of the first.
    constexpr unsigned bit_of(unsigned k, unsigned ks) const {
        return ks / 2 * 8 + ks % 2 * second_line_shift +
               (k < bit_of_k.size() ? bit_of_k[k] : bit_of_k4);
    }
    /// "K1/KS3"
    std::string name_of(unsigned k, unsigned ks) const {
        return std::string{k_names.at(k)} + "/KS" + std::to_string(ks + 1);
    }
};

/// What one value of a mode command's two low bits selects.
struct scan_mode {
    unsigned grids = 0;
    std::uint16_t segments = 0;
    bool listed = true; ///< Else it is a guess, and sending it is a finding.
};

/// A datasheet's limits and typical values, in volts, amperes, ohms and watts.
struct electrical_data {
    double min_supply = 4.5;
    double max_supply = 5.5;
    double high_share = 0.7;      ///< VIH, as a share of the supply.
    double segment_at_2v = 0.025; ///< What a SEG pin gives with that drop across it.
    double segment_at_3v = 0.030;
    double grid_resistance = 0.3 / 0.140;
    double dio_pull_up = 20e3; ///< If the chip has one.
    double max_grid = 0.200;
    double max_power = 0.400;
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

    /// For each value of the mode bits. Left empty, they follow from the members above.
    std::array<scan_mode, 4> modes{};
    unsigned ram_size = 0;         ///< In bytes. Left at 0, two for each grid.
    std::uint8_t grid_pins = 0xFF; ///< The grids that have a pin.
    bool separate_dout = false;    ///< It has DIN and DOUT in place of DIO.

    std::string_view segment_prefix = "SEG";
    std::string_view grid_prefix = "GRID";
    bool segments_count_pins = false; ///< Their numbers leave no gap for the bits that have no pin.

    electrical_data electrical{2.4, 5.5, 0.7, 0.025, 0.035};

    constexpr unsigned ram_bytes() const { return ram_size != 0 ? ram_size : 2 * grids; }
    constexpr unsigned bonded_grids() const { return grid_pins & ((1U << grids) - 1); }

    /// The number of grids that a mode command with these two bits scans.
    constexpr unsigned grids_of_mode(unsigned bits) const {
        return modes[0].grids != 0        ? modes[bits].grids
               : min_grids + bits < grids ? min_grids + bits
                                          : grids;
    }

    /// The datasheet's names. Lines count from 0, as the bits of a grid's word do.
    std::string grid_name(unsigned line) const {
        return std::string{grid_prefix} + std::to_string(line + 1);
    }
    std::string segment_name(unsigned line) const {
        unsigned number = 1;
        for (unsigned below = 0; below < line; ++below) {
            number += segments_count_pins ? segment_pins >> below & 1U : 1;
        }
        return std::string{segment_prefix} + std::to_string(number);
    }

    /// The number of the highest SEG pin. Lower numbers may be missing, as SEG11 usually is.
    constexpr unsigned last_segment() const { return highest(segment_pins); }

    /// The SEG pins that are left while `active_grids` are scanned.
    constexpr std::uint16_t segments_with(unsigned active_grids) const {
        for (const scan_mode& mode : modes) {
            if (mode.grids != 0 && mode.grids == active_grids) {
                return mode.segments;
            }
        }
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

} // namespace tm16xx
