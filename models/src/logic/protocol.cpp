#include <tm16xx/logic/protocol.hpp>

#include "logic/chip_logic.hpp"
#include "logic/wording.hpp"

namespace tm16xx {

std::string meaning_of(std::uint8_t command, const chip_descriptor& chip) {
    return detail::meaning_of(command, 0, 0, chip);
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
