#pragma once

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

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

    // A limit of zero does not apply.
    picoseconds read_clk_period{}; ///< In a key byte, if that is longer than `clk_period`.
    picoseconds start_stop{};      ///< The setup and the hold time of a start or stop condition.
};

/// How bytes travel between the host and the chip.
struct link_layout {
    /// Start and stop conditions on CLK and DIO delimit a transaction, and there is no STB.
    bool two_wire = false;
    bool msb_first = false;
    bool acknowledges = false;          ///< Each byte has a ninth clock, for the chip's ACK.
    bool acknowledges_key_byte = false; ///< The chip also gives an ACK after its own byte.
};

/// What the bytes of a transaction mean. Each set is named after a chip that has it.
enum class command_set : std::uint8_t { tm1628, tm1650, fd650, fd655, fd6551 };

/// How a chip drives SEG and GRID.
struct output_stage {
    bool common_anode = false; ///< SEG is low and GRID is high when on. Usually it is the reverse.
    bool push_pull = false;    ///< An output that is off is driven, and does not float.
    bool key_slot = true;      ///< A slot for the key scan follows those of the grids.
    unsigned dark_sixteenths = 1; ///< At the start of each slot, before the grid conducts.
};

/// How a chip tells the host which keys are down.
enum class key_coding : std::uint8_t {
    bitmap, ///< A bit for each key.
    tm1637, ///< One byte that names one key.
    tm1650, ///< The same, with a bit that tells whether that key is still down.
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

    key_coding coding = key_coding::bitmap;
    /// A chip without a key slot samples all keys this often, at its typical oscillator frequency.
    picoseconds scan_period{};
    std::string_view k_prefix{}; ///< If this is set, it names the K lines in place of `k_names`.
    std::string_view ks_prefix = "KS";
    unsigned first_ks_number = 1;

    /// Sets `bit_of_k` and `bit_of_k4` from one list, with the bit of each K line.
    constexpr void set_bits(const std::array<unsigned, 4>& bits) {
        bit_of_k = {bits[0], bits[1], bits[2]};
        bit_of_k4 = bits[3];
    }

    /// The number of bytes that a key read returns.
    constexpr unsigned bytes() const {
        return coding == key_coding::bitmap ? (ks_lines + 1) / 2 : 1;
    }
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
    /// These return the datasheet's name of a line. Lines count from 0.
    std::string k_name(unsigned k) const {
        return k_prefix.empty() ? std::string{k_names.at(k)}
                                : std::string{k_prefix} + std::to_string(k + 1);
    }
    std::string ks_name(unsigned ks) const {
        return std::string{ks_prefix} + std::to_string(ks + first_ks_number);
    }
    /// Returns the name of a key's place, such as "K1/KS3".
    std::string name_of(unsigned k, unsigned ks) const { return k_name(k) + '/' + ks_name(ks); }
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
    double max_power = 0.400; ///< If this is 0, the currents are unknown and are not estimated.
    double clk_pull_up = 0;   ///< Inside the chip, or 0 if it has none.
    double high_volts = 0;    ///< VIH, if the sheet gives it in volts and not as `high_share`.
};

/// All that sets one chip of the family apart. The defaults are the TM1628's; to model a relative
/// that is not listed, copy the nearest descriptor and change what differs.
struct chip_descriptor {
    static constexpr unsigned max_grids = 8; ///< With two bytes of RAM for each grid.
    static constexpr unsigned max_grid_pins = 16;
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

    /// For each value of the mode bits. Left empty, they follow from the members above. New code
    /// writes them with set_modes() and reads them with mode(), which hide that difference.
    std::array<scan_mode, 4> modes{};
    unsigned ram_size = 0;            ///< In bytes. Left at 0, it follows from the grids.
    std::uint16_t grid_pins = 0xFFFF; ///< The grids that have a pin.
    bool separate_dout = false;       ///< It has DIN and DOUT in place of DIO.

    std::string_view segment_prefix = "SEG";
    std::string_view grid_prefix = "GRID";
    bool segments_count_pins = false; ///< Their numbers leave no gap for the bits that have no pin.

    electrical_data electrical{2.4, 5.5, 0.7, 0.025, 0.035};

    link_layout link{};
    command_set commands = command_set::tm1628;
    output_stage outputs{};
    unsigned bytes_per_grid = 2;
    unsigned first_grid_number = 1;

    /// Returns the names of the wires between the host and the chip.
    std::vector<std::string_view> wires() const {
        return link.two_wire ? std::vector<std::string_view>{"CLK", "DIO"}
                             : std::vector<std::string_view>{"STB", "CLK", "DIO"};
    }

    /// Returns what a mode command with these two bits selects.
    constexpr scan_mode mode(unsigned bits) const {
        return {grids_of_mode(bits), segments_with(grids_of_mode(bits)), modes[bits].listed};
    }

    /// Sets the four modes, and the numbers of grids and the SEG pins that follow from them. The
    /// chip starts in the mode with the most grids.
    constexpr void set_modes(const std::array<scan_mode, 4>& all) {
        modes = all;
        min_grids = grids = all[0].grids;
        segment_pins = 0;
        for (const scan_mode& each : all) {
            min_grids = each.grids < min_grids ? each.grids : min_grids;
            grids = each.grids > grids ? each.grids : grids;
            segment_pins |= each.segments;
        }
        power_on_grids = grids;
    }

    /// Returns the number of slots in a scan period while `active_grids` are scanned.
    constexpr unsigned slots_with(unsigned active_grids) const {
        return active_grids + (outputs.key_slot ? 1 : 0);
    }

    constexpr unsigned ram_bytes() const {
        return ram_size != 0 ? ram_size : bytes_per_grid * grids;
    }
    constexpr unsigned bonded_grids() const { return grid_pins & ((1U << grids) - 1); }

    /// The number of grids that a mode command with these two bits scans.
    constexpr unsigned grids_of_mode(unsigned bits) const {
        return modes[0].grids != 0        ? modes[bits].grids
               : min_grids + bits < grids ? min_grids + bits
                                          : grids;
    }

    /// The datasheet's names. Lines count from 0, as the bits of a grid's word do.
    std::string grid_name(unsigned line) const {
        return std::string{grid_prefix} + std::to_string(line + first_grid_number);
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
        for (const scan_mode& each : modes) {
            if (each.grids != 0 && each.grids == active_grids) {
                return each.segments;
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
