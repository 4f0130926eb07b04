#include "harness/boards/chip_type.hpp"

#include "harness/boards/missing_chips.hpp"
#include "harness/boards/module_row.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <tm16xx/chip_device.hpp>
#include <tm16xx/tc8168_panel.hpp>

#include <algorithm>
#include <bitset>
#include <ostream>

namespace tm16sim {

namespace {

using role = pinout::role;

/// Appends one pin for each bit that is set in `lines`. The name of the pin for bit n consists of
/// `prefix` and the number `first_number` + n.
void add_pins(std::vector<pinout::pin>& to, const char* prefix, role kind, unsigned lines,
              unsigned first_number) {
    for (unsigned line = 0; lines >> line != 0; ++line) {
        if ((lines >> line & 1U) != 0) {
            to.push_back({prefix + std::to_string(first_number + line), kind, line, {}});
        }
    }
}

/// Returns a mask whose lowest `count` bits are set.
constexpr unsigned first_lines(unsigned count) {
    return (1U << count) - 1;
}

// The next three functions are the overloads for chips that take commands.

std::string summary_of(const tm16xx::chip_descriptor& chip) {
    const auto mode = [&](unsigned grids) {
        return fmt::format("{}x{}", grids, std::bitset<16>{chip.segments_with(grids)}.count());
    };
    const auto count = [](unsigned lines) { return std::bitset<16>{lines}.count(); };
    const std::string keys =
        fmt::format("{}x{} keys", count(chip.keys.bonded_ks()), count(chip.keys.bonded_k()));
    return fmt::format(
        "{}{} LEDs, {}, {} kHz{}{}{}",
        count(chip.bonded_grids()) == chip.min_grids ? "" : mode(chip.min_grids) + " to ",
        mode(static_cast<unsigned>(count(chip.bonded_grids()))),
        chip.keys.bonded_k() == 0 || chip.keys.bonded_ks() == 0 ? "no keys" : keys,
        chip.oscillator_hz / 1000, chip.dio_pull_up ? ", DIO pull-up inside" : "",
        chip.separate_dout ? ", DIN and DOUT" : "", chip.link.two_wire ? ", two wires" : "");
}

pinout pinout_of(const tm16xx::chip_descriptor& chip) {
    const tm16xx::key_layout& keys = chip.keys;
    const bool scans_with_grids = keys.ks_prefix == chip.grid_prefix;
    pinout result{{},
                  {},
                  fmt::format("a {} and a {} pin", chip.segment_prefix, chip.grid_prefix),
                  fmt::format("one of {} to {}", keys.ks_name((keys.ks_pins & 1U) != 0 ? 0 : 1),
                              keys.ks_name(std::max(keys.ks_lines, 1U) - 1)),
                  scans_with_grids ? role::grid : role::segment,
                  keys.ks_lines,
                  1};
    add_pins(result.aliases, "SEG", role::segment, chip.segment_pins, 1);
    add_pins(result.aliases, "GRID", role::grid, chip.bonded_grids(), 1);
    add_pins(result.aliases, "K", role::key_input, keys.bonded_k(), 1);
    for (pinout::pin pin : result.aliases) {
        pin.name = pin.kind == role::segment ? chip.segment_name(pin.line)
                   : pin.kind == role::grid  ? chip.grid_name(pin.line)
                                             : keys.k_name(pin.line);
        result.pins.push_back(pin);
    }
    if (scans_with_grids) {
        result.first_scan_line = (keys.ks_pins & 1U) != 0 ? 0 : 1;
    } else {
        add_pins(result.pins, "KS", role::segment, keys.bonded_ks(), 1);
    }
    return result;
}

tm16xx::board generic_board_of(const tm16xx::chip_descriptor& chip, unsigned /*chain*/) {
    return tm16xx::board::generic(chip);
}

// The next three functions are the overloads for shift registers.

std::string summary_of(const tm16xx::tc8168_descriptor& chip) {
    return fmt::format("{}x{} LEDs, shift register{}", chip.commons, chip.segments,
                       chip.has_ul ? ", can be chained" : "");
}

pinout pinout_of(const tm16xx::tc8168_descriptor& chip) {
    using limits = tm16xx::tc8168_descriptor;
    pinout result{{},
                  {},
                  "a D and a C pin",
                  "a C pin",
                  role::grid,
                  chip.commons,
                  chip.has_ul ? limits::max_chain : 1};
    add_pins(result.pins, "D", role::segment, first_lines(chip.segments), 0);
    add_pins(result.pins, "C", role::grid, first_lines(chip.commons), 0);
    add_pins(result.pins, "K", role::key_input, first_lines(limits::max_key_lines), 1);
    return result;
}

tm16xx::board generic_board_of(const tm16xx::tc8168_descriptor& chip, unsigned chain) {
    return tm16xx::generic_board(chip, chain);
}

} // namespace

chip_type::chip_type(std::string_view name) {
    for (const chip_type& known : all()) {
        if (known.name() == lower_case(trim(ascii_forms(name)))) {
            *this = known;
            return;
        }
    }
    if (const auto advice = advice_for_missing_chip(lower_case(trim(ascii_forms(name))))) {
        throw user_error{*advice};
    }
    throw user_error{unknown_word("chip", name, chip_names())};
}

std::vector<chip_type> chip_type::all() {
    std::vector<chip_type> types;
    const auto add_all = [&](const auto& chips) {
        for (const auto* chip : chips) {
            types.push_back(chip_type{descriptor{*chip}});
        }
    };
    add_all(tm16xx::chips::all);
    add_all(tm16xx::chips::all_two_wire);
    add_all(tm16xx::chips::all_tc8168);
    return types;
}

std::optional<chip_type> chip_type::of(const tm16xx::device& device) {
    if (const auto* row = dynamic_cast<const module_row*>(&device)) {
        return of(*row->modules().front());
    }
    if (const auto* chip = dynamic_cast<const tm16xx::chip_device*>(&device)) {
        return chip_type{descriptor{chip->descriptor()}};
    }
    if (const auto* panel = dynamic_cast<const tm16xx::tc8168_panel*>(&device)) {
        return chip_type{descriptor{panel->descriptor()}};
    }
    return std::nullopt;
}

device_state chip_type::state_of(tm16xx::device& device) {
    if (const auto* row = dynamic_cast<const module_row*>(&device)) {
        return state_of(*row->modules().front());
    }
    device_state found;
    if (auto* chip = dynamic_cast<tm16xx::chip_device*>(&device)) {
        found.state = chip->save();
    } else if (const auto* panel = dynamic_cast<const tm16xx::tc8168_panel*>(&device)) {
        found.chain = panel->save();
    }
    return found;
}

std::string chip_type::name() const {
    return visit([](const auto& chip) { return std::string{chip.name}; });
}

std::string chip_type::summary() const {
    return visit([](const auto& chip) { return summary_of(chip); });
}

pinout chip_type::pins() const {
    return visit([](const auto& chip) { return pinout_of(chip); });
}

tm16xx::board chip_type::generic_board(unsigned chain) const {
    return visit([chain](const auto& chip) { return generic_board_of(chip, chain); });
}

std::ostream& operator<<(std::ostream& out, const chip_type& chip) {
    return out << chip.name();
}

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    for (const chip_type& chip : chip_type::all()) {
        names.push_back(chip.name());
    }
    return names;
}

} // namespace tm16sim
