#pragma once

// Defines the descriptors of the two-wire chips, which have CLK and DIO but no STB pin. Include
// <tm16xx/chips.hpp> to use them. docs/two-wire.md gives the source of each value in this file.

#include <tm16xx/board/chip_descriptor.hpp>

namespace tm16xx {
namespace detail {

/// Returns the basis of every two-wire descriptor: a chip with a single display mode, no keys, and
/// one byte of RAM for each grid.
constexpr chip_descriptor two_wire_chip(std::string_view name, unsigned segments, unsigned grids) {
    chip_descriptor chip;
    chip.name = name;
    chip.link.two_wire = true;
    const scan_mode only{grids, static_cast<std::uint16_t>((1U << segments) - 1)};
    chip.set_modes({only, only, only, only});
    chip.bytes_per_grid = 1;
    chip.keys = {0, 0};
    chip.dio_pull_up = false;
    chip.limits.stb_pulse = chip.limits.clk_to_stb = chip.limits.read_wait = {};
    chip.electrical = {};
    chip.electrical.min_supply = 3;
    chip.electrical.max_grid = chip.electrical.max_power = 0;
    return chip;
}

/// Returns the descriptor of a chip that has the TM1637's protocol and common-anode outputs.
constexpr chip_descriptor like_tm1637(std::string_view name, unsigned segments, unsigned grids,
                                      unsigned k_lines) {
    chip_descriptor chip = two_wire_chip(name, segments, grids);
    chip.link.acknowledges = chip.link.acknowledges_key_byte = true;
    chip.outputs.common_anode = true;
    chip.keys = {segments, k_lines};
    chip.keys.coding = key_coding::tm1637;
    chip.keys.ks_prefix = "SEG";
    chip.limits.clk_period = std::chrono::microseconds{2};
    chip.limits.read_clk_period = std::chrono::microseconds{4};
    return chip;
}

/// Returns the descriptor of a chip whose first byte looks like an I2C address. Such a chip has no
/// key slot, and no dark interval between two grids.
constexpr chip_descriptor addressed_chip(std::string_view name, command_set commands,
                                         unsigned segments, unsigned grids) {
    chip_descriptor chip = two_wire_chip(name, segments, grids);
    chip.commands = commands;
    chip.link.msb_first = chip.link.acknowledges = true;
    chip.outputs.push_pull = true;
    chip.outputs.key_slot = false;
    chip.outputs.dark_sixteenths = 0;
    chip.oscillator_hz = grids == 4 ? 218'803 : 307'200;
    chip.grid_prefix = "DIG";
    chip.first_grid_number = grids == 4 ? 1 : 0;
    chip.key_scan_at_power_on = false;
    chip.dio_pull_up = true;
    return chip;
}

/// Returns the descriptor of a chip that has the TM1650's key scan and timing limits.
constexpr chip_descriptor like_tm1650(std::string_view name, command_set commands,
                                      unsigned segments, unsigned grids) {
    using std::chrono::nanoseconds;
    chip_descriptor chip = addressed_chip(name, commands, segments, grids);
    chip.keys = {grids, 7};
    chip.keys.coding = key_coding::tm1650;
    chip.keys.scan_period = std::chrono::milliseconds{40};
    chip.keys.k_pins = 0x7F;
    chip.keys.ks_pins = grids == 4 ? 0x0F : 0x1E; // DIG1 to DIG4
    chip.keys.k_prefix = "KI";
    chip.keys.ks_prefix = "DIG";
    chip.keys.first_ks_number = chip.first_grid_number;
    chip.limits.clk_period = nanoseconds{250};
    chip.limits.clk_pulse = chip.limits.start_stop = nanoseconds{100};
    chip.limits.data_setup = nanoseconds{30};
    chip.limits.data_hold = nanoseconds{10};
    chip.dio_fall_delay = nanoseconds{30};
    chip.dio_release_delay = nanoseconds{40};
    chip.electrical.clk_pull_up = 25e3;
    chip.electrical.dio_pull_up = 16.7e3;
    chip.electrical.high_volts = commands == command_set::tm1650 ? 2.2 : 2.0;
    return chip;
}

} // namespace detail

namespace chips {

/// The TM1637, which has 8 segments, 6 grids and 16 keys, and drives common-anode displays.
inline constexpr auto tm1637 = detail::like_tm1637("tm1637", 8, 6, 2);
/// The TM1651, a smaller TM1637 that has 7 segments, 4 grids and 7 keys.
inline constexpr auto tm1651 = detail::like_tm1637("tm1651", 7, 4, 1);
/// The TM1640, which has 8 segments and 16 grids. It has no keys and sends no ACK.
inline constexpr auto tm1640 = detail::two_wire_chip("tm1640", 8, 16);
/// The TM1650, which has 8 segments, 4 grids and 28 keys, and works with an I2C controller.
inline constexpr auto tm1650 = detail::like_tm1650("tm1650", command_set::tm1650, 8, 4);
/// The FD650, which is like the TM1650, but accepts only 0x4F as the command to read the keys.
inline constexpr auto fd650 = detail::like_tm1650("fd650", command_set::fd650, 8, 4);

/// The FD655, a relative of the TM1650 that has 7 segments and 5 grids.
inline constexpr auto fd655 = [] {
    auto chip = detail::like_tm1650("fd655", command_set::fd655, 7, 5);
    chip.limits.clk_period = std::chrono::nanoseconds{500};
    return chip;
}();

/// The FD6551, a relative of the TM1650 that has 7 segments, 5 grids and no keys.
inline constexpr auto fd6551 = [] {
    auto chip = detail::addressed_chip("fd6551", command_set::fd6551, 7, 5);
    chip.electrical.clk_pull_up = chip.electrical.dio_pull_up = 12e3;
    return chip;
}();

/// Pointers to the descriptors of all two-wire chips.
inline constexpr std::array all_two_wire{&tm1637, &tm1651, &tm1640, &tm1650,
                                         &fd650,  &fd655,  &fd6551};

} // namespace chips
} // namespace tm16xx
