// This file implements the public functions that decode a chip's protocol without a simulation.

#include <tm16xx/logic/protocol.hpp>

#include "logic/chip_logic.hpp"
#include "logic/wording.hpp"

namespace tm16xx {

std::string meaning_of(std::uint8_t command, const chip_descriptor& chip) {
    return chip.commands == command_set::tm1628
               ? detail::meaning_of(command, 0, 0, chip)
               : detail::meaning_of_addressed(command, std::nullopt, chip);
}

std::uint8_t read_command_of(const chip_descriptor& chip) {
    return chip.commands == command_set::tm1628 ? detail::read_command : detail::bus_address::read;
}

bool accepts_command(std::uint8_t command, const chip_descriptor& chip) {
    return detail::accepts(command, 0, chip);
}

std::optional<bool> turns_display_on(const std::vector<std::uint8_t>& written,
                                     const chip_descriptor& chip) {
    if (chip.commands == command_set::tm1628) {
        const detail::command given{written.empty() ? std::uint8_t{0} : written.front()};
        return given.kind() == detail::command::control ? std::optional{given.display_on()}
                                                        : std::nullopt;
    }
    if (written.size() < 2 || !detail::bus_address{written.front()}.is_control()) {
        return std::nullopt;
    }
    display_control control;
    detail::set_control(written[1], {}, chip.commands, control);
    return control.display_on;
}

std::string display_on_command_of(const chip_descriptor& chip) {
    return chip.commands == command_set::tm1628
               ? "display-on (0x88 to 0x8F)"
               : "display-on (0x48, and then a byte with bit 0 set)";
}

std::vector<scan_outputs> scan_schedule(const chip_descriptor& chip, display_control control) {
    static_assert(scan_outputs::per_slot == detail::steps_per_slot);
    control.scan_start = {};
    control.key_scan_start = picoseconds{-1};
    const auto timing = detail::scan_timing{chip, {}}.under(control);
    std::vector<scan_outputs> steps(timing.has_key_slot() ? timing.steps_per_key_scan()
                                                          : timing.steps_per_period());
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const detail::scan_position at = timing.position_of(step);
        const auto [segments, grids] = outputs_at(at, control, chip.segments_with(control.grids));
        steps[step] =
            at.key_slot
                ? scan_outputs{std::nullopt,
                               static_cast<std::uint16_t>(segments & chip.keys.ks_pins), grids}
                : scan_outputs{at.line, segments, grids};
    }
    return steps;
}

std::uint16_t segments_shown(const chip_state& state, unsigned grid, const chip_descriptor& chip) {
    return detail::shown_word(state.ram.word(grid, chip), state.control, state.keys.unread);
}

bool is_sampled(const board::key& key, const chip_state& state) {
    return (state.keys.sampled & detail::key_bit(key.k, key.ks)) != 0;
}

bool is_latched(const board::key& key, const chip_state& state) {
    return (state.keys.latched & detail::key_bit(key.k, key.ks)) != 0;
}

chip_state state_after(const std::vector<std::vector<std::uint8_t>>& frames,
                       const chip_descriptor& chip, const config& settings) {
    detail::chip_logic logic{chip, settings};
    for (const auto& frame : frames) {
        logic.send({}, frame);
    }
    return logic.save({});
}

} // namespace tm16xx
