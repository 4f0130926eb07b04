#pragma once

/// @file
/// Defines a descriptor for each supported chip except the TC8168. A descriptor is the data that
/// defines one chip variant. docs/chips.md and docs/two-wire.md give the source of each value.
///
/// A chip multiplexes a matrix of LEDs. A grid is the common pin of one digit, and a segment is a
/// pin that all digits share. On many chips, a command selects one of several display modes, which
/// trade segments for grids.

#include <tm16xx/board/chip_descriptor.hpp>
#include <tm16xx/board/two_wire_chips.hpp>

namespace tm16xx {
namespace detail {

/// Says whether a chip has an internal pull-up resistor on DIO.
enum class inner_pull_up { no, yes };

/// Returns a copy of the TM1628's descriptor with another name, oscillator frequency and pull-up.
/// The TM1628's own electrical data is replaced by the default values of `electrical_data`, which
/// suit most of its relatives.
constexpr chip_descriptor relative(std::string_view name, std::uint32_t khz, inner_pull_up pull) {
    chip_descriptor chip;
    chip.name = name;
    chip.oscillator_hz = khz * 1000;
    chip.dio_pull_up = pull == inner_pull_up::yes;
    chip.electrical = {};
    return chip;
}

/// Returns a descriptor with the values from the newer datasheets of the vendor Titan. These
/// require a longer clock pulse and a longer wait before a read, and give the current of a SEG pin
/// at only one voltage.
constexpr chip_descriptor later_titan(std::string_view name, std::uint32_t khz,
                                      inner_pull_up pull) {
    chip_descriptor chip = relative(name, khz, pull);
    chip.limits.clk_pulse = std::chrono::nanoseconds{500};
    chip.limits.read_wait = std::chrono::microseconds{2};
    chip.electrical.segment_at_2v = 0.035 * 2 / 3;
    chip.electrical.segment_at_3v = 0.035;
    return chip;
}

/// Returns `chip` with the given grids, SEG pins and key matrix.
constexpr chip_descriptor with_lines(chip_descriptor chip, unsigned min_grids, unsigned grids,
                                     std::uint16_t segment_pins, const key_layout& keys) {
    chip.min_grids = min_grids;
    chip.grids = chip.power_on_grids = grids;
    chip.segment_pins = segment_pins;
    chip.keys = keys;
    return chip;
}

/// Returns `chip` with the given range of supply voltages.
constexpr chip_descriptor with_supply(chip_descriptor chip, double min_volts, double max_volts) {
    chip.electrical.min_supply = min_volts;
    chip.electrical.max_supply = max_volts;
    return chip;
}

inline constexpr key_layout no_keys{0, 0};

/// Returns the layout of a key matrix in which K2 is the only K line that has a pin.
constexpr key_layout second_k_line(unsigned ks_lines, std::uint16_t ks_pins = 0xFFFF) {
    return {ks_lines, 2, {0, 1, 0}, 3, 0, 0b10, ks_pins};
}

/// Returns the layout of a key matrix with the lines K0 to K3. Each half of a key byte holds K3,
/// K2, K1 and K0, starting from its lowest bit. The model stores K0 as the fourth K line.
constexpr key_layout down_to_k0(unsigned ks_lines, std::uint8_t k_pins) {
    key_layout keys{ks_lines, 4};
    keys.set_bits({2, 1, 0, 3});
    keys.second_line_shift = 4;
    keys.k_pins = k_pins;
    keys.k_names[3] = "K0";
    return keys;
}

} // namespace detail

/// Contains the descriptors of all supported chips. Pass one to the constructor of a module.
namespace chips {

/// The TM1628 made by XLV. It has 20 keys. Its modes range from 4 grids of 13 segments to 7 grids
/// of 10.
inline constexpr chip_descriptor tm1628{};
/// The SW1628, which is compatible with the TM1628.
inline constexpr auto sw1628 =
    detail::with_supply(detail::relative("sw1628", 450, detail::inner_pull_up::yes), 3, 5.5);
/// The TM1668, which is compatible with the TM1628.
inline constexpr auto tm1668 = detail::relative("tm1668", 500, detail::inner_pull_up::yes);
/// The AiP1628, which is compatible with the TM1628.
inline constexpr auto aip1628 =
    detail::with_supply(detail::relative("aip1628", 400, detail::inner_pull_up::yes), 3, 5.5);

/// The PT6964, which is like the TM1628, but has no internal pull-up on DIO.
inline constexpr auto pt6964 = [] {
    auto chip = detail::relative("pt6964", 500, detail::inner_pull_up::no);
    chip.electrical.high_share = 0.8;
    return chip;
}();

/// The TT1628, which is like the TM1628, but has no internal pull-up and allows shorter CLK pulses.
inline constexpr auto tt1628 = [] {
    auto chip = detail::relative("tt1628", 500, detail::inner_pull_up::no);
    chip.limits.clk_pulse = std::chrono::nanoseconds{100};
    return chip;
}();

/// The TC1628S, which is like the TM1628, but starts with 4 grids and with the key scan stopped. It
/// has no internal pull-up on DIO.
inline constexpr auto tc1628s = [] {
    auto chip = detail::relative("tc1628s", 600, detail::inner_pull_up::no);
    chip.power_on_grids = 4;
    chip.key_scan_at_power_on = false;
    chip.electrical.grid_resistance = 0.8 / 0.300;
    return chip;
}();

/// The FD628, which is like the TM1628, but stops its key scan when the display mode changes.
inline constexpr auto fd628 = [] {
    auto chip = detail::relative("fd628", 430, detail::inner_pull_up::yes);
    chip.limits.clk_pulse = std::chrono::nanoseconds{500};
    chip.electrical = {3.3, 5.5, 0.7, 0.025, 0.030, 0.3 / 0.140, 15e3, 0.700};
    chip.mode_stops_key_scan = true;
    return chip;
}();

/// The TM1638, which has 8 grids, 10 segments and 24 keys.
inline constexpr auto tm1638 = [] {
    auto chip = detail::relative("tm1638", 500, detail::inner_pull_up::no);
    chip.min_grids = chip.grids = chip.power_on_grids = 8;
    chip.segment_pins = 0x03FF;
    chip.keys = {8, 3, {2, 1, 0}, 4};
    return chip;
}();

/// The TM1628 made by Titan, which has stricter timing limits than `tm1628`.
inline constexpr auto tm1628_titan = [] {
    auto chip = detail::later_titan("tm1628-titan", 485, detail::inner_pull_up::no);
    chip.electrical.grid_resistance = 0.3 / 0.120;
    return chip;
}();

/// The TM1616, which has 4 grids, 7 segments and no keys.
inline constexpr auto tm1616 = [] {
    auto chip = detail::with_lines(detail::relative("tm1616", 450, detail::inner_pull_up::no), 4, 7,
                                   0x007F, detail::no_keys);
    chip.modes = {{{4, 0x7F}, {5, 0x7F, false}, {6, 0x7F, false}, {7, 0x7F, false}}};
    chip.grid_pins = 0x0F;
    return chip;
}();

/// The TM1618, which has 5 keys. Its modes range from 4 grids of 8 segments to 7 grids of 5.
inline constexpr auto tm1618 = [] {
    auto chip = detail::relative("tm1618", 450, detail::inner_pull_up::yes);
    chip.electrical.dio_pull_up = 13.3e3;
    return detail::with_lines(chip, 4, 7, 0x381F, detail::second_k_line(5));
}();

/// The AiP1618, which is compatible with the TM1618.
inline constexpr auto aip1618 = [] {
    auto chip =
        detail::with_supply(detail::relative("aip1618", 400, detail::inner_pull_up::yes), 3, 5.5);
    chip.electrical.grid_resistance = 0.3 / 0.100;
    chip.electrical.dio_pull_up = 24e3;
    return detail::with_lines(chip, 4, 7, 0x381F, detail::second_k_line(5));
}();

/// The TM1620, which has no keys. Its modes range from 4 grids of 10 segments to 6 grids of 8.
inline constexpr auto tm1620 = [] {
    auto chip =
        detail::with_supply(detail::later_titan("tm1620", 450, detail::inner_pull_up::yes), 3, 6);
    chip.modes = {{{4, 0x30FF}, {5, 0x10FF}, {6, 0x00FF}, {6, 0x00FF, false}}};
    chip.electrical.dio_pull_up = 13.3e3;
    return detail::with_lines(chip, 4, 6, 0x30FF, detail::no_keys);
}();

/// The TM1623, which has 30 keys. Its modes range from 4 grids of 14 segments to 7 grids of 11. It
/// has separate DIN and DOUT pins.
inline constexpr auto tm1623 = [] {
    auto chip = detail::relative("tm1623", 450, detail::inner_pull_up::no);
    chip.separate_dout = true;
    return detail::with_lines(chip, 4, 7, 0x3FFF, {10, 3, {0, 1, 2}});
}();

/// The TM1624, which has no keys. Its modes range from 4 grids of 14 segments to 7 grids of 11.
inline constexpr auto tm1624 = detail::with_lines(
    detail::relative("tm1624", 450, detail::inner_pull_up::no), 4, 7, 0x3FFF, detail::no_keys);

/// The TM1629, which has 8 grids, 16 segments, 32 keys, and separate DIN and DOUT pins.
inline constexpr auto tm1629 = [] {
    auto chip = detail::relative("tm1629", 450, detail::inner_pull_up::no);
    chip.separate_dout = true;
    return detail::with_lines(chip, 8, 8, 0xFFFF, detail::down_to_k0(8, 0xF));
}();

/// The TM1629A, which has 8 grids, 16 segments and no keys.
inline constexpr auto tm1629a = detail::with_lines(
    detail::with_supply(detail::later_titan("tm1629a", 450, detail::inner_pull_up::no), 3, 6), 8, 8,
    0xFFFF, detail::no_keys);

/// The TM1630, which has 7 keys, and drives 4 grids of 8 segments or 5 grids of 7.
inline constexpr auto tm1630 = [] {
    auto chip = detail::later_titan("tm1630", 450, detail::inner_pull_up::no);
    chip.modes = {{{4, 0x20FE}, {5, 0x00FE}, {5, 0x00FE, false}, {5, 0x00FE}}};
    return detail::with_lines(chip, 4, 5, 0x20FE, detail::second_k_line(8, 0xFE));
}();

/// The TM1639, which has 8 grids, 8 segments and 8 keys.
inline constexpr auto tm1639 = detail::with_lines(
    detail::with_supply(detail::relative("tm1639", 500, detail::inner_pull_up::no), 3, 6), 8, 8,
    0x0F0F, detail::down_to_k0(4, 0b1001));

/// The PT6961, which has 30 keys, and drives 6 grids of 12 segments or 7 grids of 11. It has
/// separate DIN and DOUT pins.
inline constexpr auto pt6961 = [] {
    auto chip =
        detail::with_supply(detail::relative("pt6961", 500, detail::inner_pull_up::no), 3, 5.5);
    chip.modes = {{{6, 0x0FFF, false}, {6, 0x0FFF, false}, {6, 0x0FFF}, {7, 0x07FF}}};
    chip.separate_dout = true;
    chip.segment_prefix = "SG";
    chip.grid_prefix = "GR";
    chip.electrical.high_share = 0.8;
    chip.electrical.max_grid = 0.250;
    return detail::with_lines(chip, 6, 7, 0x0FFF, {10, 3, {0, 1, 2}});
}();

/// The FD620, which has 7 keys, and drives 4 grids of 8 segments or 5 grids of 7.
inline constexpr auto fd620 = [] {
    auto chip = detail::with_lines(
        detail::with_supply(detail::relative("fd620", 450, detail::inner_pull_up::yes), 3, 5.5), 4,
        5, 0x207F, {7, 1});
    chip.modes = {{{4, 0x207F}, {5, 0x007F}, {5, 0x007F, false}, {5, 0x007F, false}}};
    chip.power_on_grids = 4;
    chip.mode_stops_key_scan = true;
    chip.keys.k_names[0] = "KI";
    chip.grid_prefix = "DIG";
    chip.segments_count_pins = true;
    return chip;
}();

/// The SM1628C, which is like the TM1628, but stops its key scan at power-on and when the display
/// mode changes. It has no internal pull-up on DIO.
inline constexpr auto sm1628c = [] {
    auto chip = detail::relative("sm1628c", 410, detail::inner_pull_up::no);
    chip.key_scan_at_power_on = false;
    chip.mode_stops_key_scan = true;
    return chip;
}();

/// Pointers to the descriptors of all three-wire chips, which have STB, CLK and DIO pins. The other
/// chips are listed in `all_two_wire` and `all_tc8168`.
inline constexpr std::array all{&tm1628,  &sw1628, &tt1628, &tc1628s,      &tm1668, &pt6964,
                                &aip1628, &fd628,  &tm1638, &tm1628_titan, &tm1616, &tm1618,
                                &aip1618, &tm1620, &tm1623, &tm1624,       &tm1629, &tm1629a,
                                &tm1630,  &tm1639, &pt6961, &fd620,        &sm1628c};

/// Returns the three-wire or two-wire chip with the given lower-case name, such as "tm1638". The
/// result is null if there is no such chip.
constexpr const chip_descriptor* find(std::string_view name) {
    for (const chip_descriptor* chip : all) {
        if (chip->name == name) {
            return chip;
        }
    }
    for (const chip_descriptor* chip : all_two_wire) {
        if (chip->name == name) {
            return chip;
        }
    }
    return nullptr;
}

} // namespace chips
} // namespace tm16xx
