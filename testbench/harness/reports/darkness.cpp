// Explains why no LED is lit. The helper functions each return a clause that completes the sentence
// "The display is dark: ...".

#include "harness/reports/diagnosis.hpp"
#include "harness/reports/ram_reading.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>
#include <tm16xx/protocol.hpp>

#include <algorithm>

namespace tm16sim {

namespace {

using tm16xx::format_time;

/// Finds the first of `rules` that has a finding in this run, and returns the cause that the
/// finding states.
std::optional<std::string> first_cause(const run_record& run,
                                       std::initializer_list<tm16xx::rule> rules) {
    for (const tm16xx::rule id : rules) {
        if (const tm16xx::finding* found = finding_of(run, id)) {
            return cause_in(*found);
        }
    }
    return std::nullopt;
}

/// If a two-wire bus has a fault that makes the chip miss whole transactions, returns a description
/// of the fault.
std::optional<std::string> two_wire_bus_fault(const run_record& run) {
    using tm16xx::rule;
    return run.chip.commands() != nullptr && run.chip.commands()->link.two_wire
               ? first_cause(run, {rule::slow_rise, rule::bad_start_stop, rule::no_ack})
               : std::nullopt;
}

/// Explains a dark display whose chip is in the display-off state.
std::string why_off(const run_record& run) {
    using tm16xx::rule;
    const tm16xx::chip_descriptor& chip = *run.chip.commands();
    if (run.turned_off && chip.commands != tm16xx::command_set::tm1628) {
        return fmt::format(
            "the bytes {} at {} turned it off through the chip's I2C address 0x{:02X}, so check "
            "whether they were meant for another device that has the same address",
            hex_bytes(run.turned_off->written), format_time(run.turned_off->end),
            run.turned_off->written.front() / 2);
    }
    if (const auto cause = run.turned_off ? std::nullopt : two_wire_bus_fault(run)) {
        return *cause;
    }
    if (const auto cause = first_cause(run, {rule::msb_first, rule::blanked_by_mode})) {
        return *cause;
    }
    if (run.turned_off && finding_of(run, rule::stb_per_byte) == nullptr) {
        const unsigned command = run.turned_off->written.front();
        return fmt::format(
            "the command 0x{:02X} at {} turned it off{}", command, format_time(run.turned_off->end),
            command == 0x80
                ? ". If you wanted to dim it, the dimmest level is 0x88"
                : fmt::format(
                      ", and the command that turns it on at the same brightness is 0x{:02X}",
                      command | 8U));
    }
    if (const auto cause = first_cause(run, {rule::stb_per_byte, rule::stb_low_at_start,
                                             rule::dio_not_driven, rule::display_never_on})) {
        return *cause;
    }
    return fmt::format(
        "it is off, because the chip has not received the command {} since the last power-on{}",
        display_on_command_of(chip), chip.link.two_wire ? "" : " or change of display mode");
}

/// Explains a dark display whose chip is in the display-on state.
std::string why_no_bit_shows(const run_record& run, const tm16xx::chip_state& state,
                             const tm16xx::chip_descriptor& chip) {
    using tm16xx::rule;
    const grid_words set = written_words(state.ram, chip);
    if (count_bits(set) == 0) {
        if (const auto cause = two_wire_bus_fault(run)) {
            return *cause;
        }
        return first_cause(run, {rule::stb_per_byte, rule::msb_first, rule::fixed_address_burst,
                                 rule::dio_not_driven})
            .value_or(state.ram.written == 0 ? "it is on, but no data has been written to its RAM"
                                             : "it is on, but its RAM holds only zeros");
    }
    return fmt::format("the only bits that are set are {}, and they either have no LED on the "
                       "board {} or are not shown in the {}-grid mode",
                       describe_bits(set, chip), run.board.name, state.control.grids);
}

/// Returns the reason why no LED is lit. The possible causes are tried in order, from the host
/// towards the LEDs.
std::string why_unlit(const run_record& run) {
    if (tm16xx::lights_of(run.picture).empty()) {
        return "the board has no LED";
    }
    if (const auto cause = why_no_traffic(run)) {
        return *cause;
    }
    const bool loaded = run.state && (run.state->ram.written != 0 || run.state->control.display_on);
    if (run.frame_count == 0 && !loaded) {
        return two_wire_bus_fault(run).value_or(
            first_cause(run, {tm16xx::rule::partial_byte})
                .value_or("no transaction has reached the chip"));
    }
    if (run.state) {
        return run.state->control.display_on
                   ? why_no_bit_shows(run, *run.state, *run.chip.commands())
                   : why_off(run);
    }
    if (run.chain.empty()) {
        return "the device lights no LED";
    }
    const bool waits = std::any_of(run.chain.begin(), run.chain.end(), [](const auto& chip) {
        return chip.latch != chip.shift_register;
    });
    return waits ? "EN has not latched the bits that were last shifted in"
                 : "no LED has both its segment line and its common line turned on in the latch";
}

} // namespace

std::optional<std::string> why_dark(const run_record& run) {
    const auto lights = tm16xx::lights_of(run.picture);
    if (std::any_of(lights.begin(), lights.end(), [](const auto& led) { return led.lit; })) {
        return std::nullopt;
    }
    return "The display is dark: " + why_unlit(run) + '.';
}

} // namespace tm16sim
