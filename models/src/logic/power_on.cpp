// This file validates a chip's descriptor, board and settings, and builds its power-on state.

#include "logic/power_on.hpp"

#include "board/led_map.hpp"
#include "logic/command_set.hpp"
#include "logic/electrical.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>

#include <algorithm>
#include <random>
#include <stdexcept>

namespace tm16xx::detail {
namespace {

void require(bool condition, const chip_descriptor& chip, const std::string& cause) {
    if (!condition) {
        throw std::invalid_argument{std::string{chip.name} + ": " + cause};
    }
}

void check_descriptor(const chip_descriptor& chip) {
    require(
        chip.min_grids >= 1 && chip.min_grids <= chip.power_on_grids &&
            chip.power_on_grids <= chip.grids &&
            (chip.bytes_per_grid == 1 || chip.bytes_per_grid == 2) &&
            chip.grids * chip.bytes_per_grid <= 2 * chip_descriptor::max_grids,
        chip,
        "needs 1 <= min_grids <= power_on_grids <= grids <= 8, or 16 with one byte for each grid");
    const key_layout& keys = chip.keys;
    if (keys.coding == key_coding::tm1650) {
        require(keys.ks_lines + keys.first_ks_number == 5 && keys.k_lines <= 7 &&
                    !keys.k_prefix.empty(),
                chip, "needs its keys on DIG1 to DIG4, and at most 7 K lines with a prefix");
    } else {
        require(keys.ks_lines <= chip.last_segment() && keys.k_lines <= keys.k_names.size(), chip,
                "needs each KS line on a SEG pin, and at most 4 K lines");
    }
    require(chip.link.two_wire || (!chip.link.msb_first && !chip.link.acknowledges &&
                                   chip.commands == command_set::tm1628),
            chip,
            "needs two wires, because only a two-wire chip can use MSB-first order, an ACK or "
            "another command set");
    for (unsigned k = 0; keys.coding == key_coding::bitmap && k < keys.k_lines; ++k) {
        require(keys.bit_of(k, 1) < 8, chip, "has a key bit outside its byte");
    }
    require(chip.ram_bytes() <= 2 * chip_descriptor::max_grids, chip,
            "can have at most 16 bytes of RAM");
    for (unsigned bits = 0; bits < chip.modes.size(); ++bits) {
        const unsigned grids = chip.grids_of_mode(bits);
        require(grids >= chip.min_grids && grids <= chip.grids &&
                    (chip.modes[bits].segments & ~chip.segment_pins) == 0,
                chip, "has a mode outside its grids or segments");
    }
}

void check_board(const board& wiring, const chip_descriptor& chip) {
    const std::string lacks = ", which the chip lacks";
    const auto check = [&](const board::led& led) {
        require(led.chip == 0, chip, "cannot be chained");
        require(led.segment < chip.last_segment() && (chip.segment_pins >> led.segment & 1) != 0,
                chip, "the board uses SEG" + std::to_string(led.segment + 1) + lacks);
        require(led.grid < chip.grids && (chip.grid_pins >> led.grid & 1) != 0, chip,
                "the board uses GRID" + std::to_string(led.grid + 1) + lacks);
    };
    for_each_led(wiring, check);
    for (const board::key& key : wiring.keys) {
        require(chip.keys.has_key(key.k, key.ks), chip,
                "the board's key " + key.name + " is on a line" + lacks);
    }
}

} // namespace

config completed(config settings, const chip_descriptor& chip) {
    check_descriptor(chip);
    if (!settings.board) {
        settings.board = board::generic(chip);
    }
    check_board(*settings.board, chip);
    check_electrical(*settings.board);
    if (chip.keys.coding == key_coding::tm1650) {
        // On a TM1650 and its relatives, the keys have series resistors and never short two SEG
        // lines together. They therefore behave like keys with diodes.
        settings.board->key_diodes = true;
    }

    const std::uint32_t hz = settings.oscillator_hz.value_or(chip.oscillator_hz);
    settings.oscillator_hz = hz;
    require(hz >= 1000 && hz <= 100'000'000, chip,
            "the oscillator must run at 1 kHz to 100 MHz, not " + std::to_string(hz) + " Hz");
    const unsigned cycles = settings.cycles_per_slot;
    require(cycles > 0 && cycles <= 65536 && cycles % steps_per_slot == 0, chip,
            "cycles per slot must be a multiple of 16 up to 65536, not " + std::to_string(cycles));
    return settings;
}

chip_state power_on_state(const chip_descriptor& chip, const config& settings) {
    chip_state state;
    state.control.grids = chip.power_on_grids;
    state.control.key_scan_start = chip.key_scan_at_power_on ? picoseconds::zero() : never;
    if (chip.commands != command_set::tm1628) {
        set_control(0, {}, chip.commands, state.control);
    }
    if (settings.power_on_ram == ram_fill::ones) {
        std::fill_n(state.ram.bytes.begin(), chip.ram_bytes(), 0xFF);
    } else if (settings.power_on_ram == ram_fill::random) {
        std::mt19937 random{settings.seed};
        std::generate_n(state.ram.bytes.begin(), chip.ram_bytes(),
                        [&] { return static_cast<std::uint8_t>(random()); });
    }
    return state;
}

chip_state moved_to(picoseconds time, chip_state state, const chip_descriptor& chip) {
    display_control& control = state.control;
    require(control.grids >= chip.min_grids && control.grids <= chip.grids &&
                control.duty_sixteenths >= 1 &&
                control.duty_sixteenths <= steps_per_slot - 2 * chip.outputs.dark_sixteenths &&
                control.scan_start <= state.time &&
                state.serial.bits < (chip.link.acknowledges ? 9 : 8),
            chip, "the state to restore is not valid for this chip");
    control.scan_start += time - state.time;
    if (control.key_scan_start != never) {
        control.key_scan_start += time - state.time;
    }
    state.time = time;
    return state;
}

} // namespace tm16xx::detail
