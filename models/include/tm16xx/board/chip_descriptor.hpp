#pragma once

// Declares chip_descriptor, the data that defines one chip variant. Include <tm16xx/chips.hpp> to
// use it.

#include <tm16xx/basics/time.hpp>
#include <tm16xx/board/chip_limits.hpp>
#include <tm16xx/board/key_layout.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16xx {

/// Describes how bytes are sent over the wires between the chip and its host.
struct link_layout {
    /// True if the chip has no STB pin. Each transaction then begins with a start condition and
    /// ends with a stop condition, as on an I2C bus.
    bool two_wire = false;
    /// True if the most significant bit of each byte is sent first.
    bool msb_first = false;
    /// True if each byte has a ninth clock pulse, during which the chip sends an ACK.
    bool acknowledges = false;
    /// True if the chip also sends an ACK after the key byte that it has sent itself.
    bool acknowledges_key_byte = false;
};

/// Identifies the commands that a chip understands. Each set is named after a chip that uses it.
enum class command_set : std::uint8_t {
    tm1628, ///< The commands of all three-wire chips, and of the TM1637, TM1651 and TM1640.
    tm1650, ///< The first byte looks like an I2C address, and the second byte holds the data.
    fd650,  ///< The TM1650's commands, except that only 0x4F reads the keys.
    fd655,  ///< The TM1650's commands, with a fifth digit and a different display control byte.
    fd6551, ///< Commands like the FD655's, with no key read and with eight brightness levels.
};

/// Describes how a chip drives its SEG (segment) and GRID (digit) pins.
///
/// The chip lights one grid after the other, which is called the scan. The time that it spends on
/// one grid is called a slot.
struct output_stage {
    /// True if an LED is lit by a low SEG pin and a high GRID pin. Most chips do the reverse.
    bool common_anode = false;
    /// True if the outputs are push-pull, and false if they are open-drain.
    bool push_pull = false;
    /// True if the slots of the grids are followed by an extra slot in which the keys are scanned.
    bool key_slot = true;
    /// The time at the start of each slot before the grid conducts, in sixteenths of a slot.
    unsigned dark_sixteenths = 1;
};

/// Describes one display mode. Many chips have pins that can be either a segment or a grid, and the
/// two low bits of the mode command choose how those pins are used.
struct scan_mode {
    unsigned grids = 0;         ///< The number of grids that the chip scans in this mode.
    std::uint16_t segments = 0; ///< A mask of the SEG pins in this mode. Bit 0 is SEG1.
    /// True if the datasheet or a driver lists this mode. If it does not, the model's behaviour is
    /// a guess, and selecting the mode violates rule::unused_bits.
    bool listed = true;
};

/// The data that defines one chip variant: its pins, keys, commands and limits.
///
/// The namespace `chips` has a descriptor for each supported chip. To model another chip, copy the
/// descriptor of the most similar chip, and change the members that differ. The default values
/// describe the TM1628.
struct chip_descriptor {
    /// The maximum number of grids of a chip that has two bytes of RAM for each grid.
    static constexpr unsigned max_grids = 8;
    /// The maximum number of grids of any chip.
    static constexpr unsigned max_grid_pins = 16;
    /// The maximum number of SEG pins of any chip.
    static constexpr unsigned max_segments = 16;

    std::string_view name = "tm1628";      ///< The name of the chip, in lower case.
    std::uint32_t oscillator_hz = 450'000; ///< The typical frequency of the internal oscillator.

    /// The number of grids in the display mode that has the fewest grids. If it is equal to
    /// `grids`, the chip has only one mode, and ignores mode commands.
    unsigned min_grids = 4;
    /// The number of grids in the display mode that has the most grids.
    unsigned grids = 7;
    /// The number of grids that the chip scans after power-on.
    unsigned power_on_grids = 7;

    /// A mask of all pins that are SEG outputs in at least one display mode. Bit 0 is SEG1.
    std::uint16_t segment_pins = 0x3BFF;

    /// The key matrix and the format of the key data.
    key_layout keys;
    /// True if the chip scans its keys from power-on. Otherwise the key scan waits for a command
    /// from the host; docs/chips.md and docs/two-wire.md say which command starts it on each chip.
    bool key_scan_at_power_on = true;
    /// True if a change of the display mode stops the key scan until the display is turned on.
    bool mode_stops_key_scan = false;

    /// True if the chip has an internal pull-up resistor on DIO.
    bool dio_pull_up = true;
    /// The time from a falling CLK edge until the chip pulls DIO low. Datasheets call it tPZL.
    picoseconds dio_fall_delay = std::chrono::nanoseconds{100};
    /// The time from a falling CLK edge until the chip releases DIO. Datasheets call it tPLZ.
    picoseconds dio_release_delay = std::chrono::nanoseconds{300};
    /// The minimum times that the serial interface requires.
    timing_limits limits;

    /// The display mode for each value of the mode command's two low bits. Read this member with
    /// mode(). If you assign it directly, keep `segment_pins` consistent with it; set_modes() sets
    /// both.
    ///
    /// The array may be left at its default value. Mode 0 then has `min_grids` grids, and uses
    /// every pin in `segment_pins` as a segment. Each following mode has one more grid, up to
    /// `grids`, and loses its highest SEG pin to that grid.
    std::array<scan_mode, 4> modes{};
    /// The size of the display RAM in bytes. If it is 0, the size is `bytes_per_grid * grids`.
    unsigned ram_size = 0;
    /// A mask of the grids that have a pin on the package. Bit 0 is the first grid.
    std::uint16_t grid_pins = 0xFFFF;
    /// True if the chip has separate DIN and DOUT pins instead of one DIO pin.
    bool separate_dout = false;

    std::string_view segment_prefix = "SEG"; ///< The text before the number in a segment's name.
    std::string_view grid_prefix = "GRID";   ///< The text before the number in a grid's name.
    /// True if the datasheet numbers the SEG pins consecutively. Otherwise the pin for RAM bit n is
    /// called SEG(n+1), and a bit without a pin leaves a gap. For example, the TM1628 has SEG10 and
    /// SEG12, but no SEG11.
    bool segments_count_pins = false;

    /// The electrical limits and typical values.
    electrical_data electrical{2.4, 5.5, 0.7, 0.025, 0.035};

    link_layout link{};                         ///< The way in which bytes are sent.
    command_set commands = command_set::tm1628; ///< The commands that the chip understands.
    output_stage outputs{};                     ///< The way in which SEG and GRID are driven.
    unsigned bytes_per_grid = 2;                ///< The bytes of RAM for each grid, 1 or 2.
    unsigned first_grid_number = 1;             ///< The number in the name of the first grid.

    /// Returns the names of the wires between the host and the chip, such as STB, CLK and DIO.
    std::vector<std::string_view> wires() const {
        return link.two_wire ? std::vector<std::string_view>{"CLK", "DIO"}
                             : std::vector<std::string_view>{"STB", "CLK", "DIO"};
    }

    /// Returns the display mode that a mode command selects if its two low bits are `bits`.
    constexpr scan_mode mode(unsigned bits) const {
        return {grids_of_mode(bits), segments_with(grids_of_mode(bits)), modes[bits].listed};
    }

    /// Sets the four display modes. It also updates `min_grids`, `grids` and `segment_pins` to
    /// match, and sets `power_on_grids` to the highest number of grids.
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

    /// Returns the number of slots in one round of the scan, if `active_grids` grids are scanned.
    /// The count includes the slot for the keys, if the chip has one.
    constexpr unsigned slots_with(unsigned active_grids) const {
        return active_grids + (outputs.key_slot ? 1 : 0);
    }

    /// Returns the size of the display RAM in bytes.
    constexpr unsigned ram_bytes() const {
        return ram_size != 0 ? ram_size : bytes_per_grid * grids;
    }
    /// Returns a mask of the grids that the chip can scan and that have a pin.
    constexpr unsigned bonded_grids() const { return grid_pins & ((1U << grids) - 1); }

    /// Returns the number of grids that the chip scans after a mode command whose two low bits are
    /// `bits`.
    constexpr unsigned grids_of_mode(unsigned bits) const {
        return modes[0].grids != 0        ? modes[bits].grids
               : min_grids + bits < grids ? min_grids + bits
                                          : grids;
    }

    /// Returns the name of a grid in the datasheet, such as "GRID1". `line` is 0 for the first
    /// grid.
    std::string grid_name(unsigned line) const {
        return std::string{grid_prefix} + std::to_string(line + first_grid_number);
    }
    /// Returns the name of a segment in the datasheet, such as "SEG1". `line` is the segment's bit
    /// position in the display RAM.
    std::string segment_name(unsigned line) const {
        unsigned number = 1;
        for (unsigned below = 0; below < line; ++below) {
            number += segments_count_pins ? segment_pins >> below & 1U : 1;
        }
        return std::string{segment_prefix} + std::to_string(number);
    }

    /// Returns the position of the highest set bit in `segment_pins`, counting from 1. The mask can
    /// have gaps, so the result can exceed the number of SEG pins. For example, the result is 14
    /// for the TM1628, which has 13 SEG pins.
    constexpr unsigned last_segment() const { return highest(segment_pins); }

    /// Returns a mask of the pins that act as segments while `active_grids` grids are scanned.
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
