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

chip_state state_after(const std::vector<std::vector<std::uint8_t>>& frames,
                       const chip_descriptor& chip, const config& settings) {
    detail::chip_logic logic{chip, settings};
    for (const auto& frame : frames) {
        logic.send({}, frame);
    }
    return logic.save({});
}

} // namespace tm16xx
