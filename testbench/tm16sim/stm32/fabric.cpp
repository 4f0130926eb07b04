#include "tm16sim/stm32/fabric.hpp"

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

namespace tm16sim::stm32 {

peripheral* fabric::at(std::uint32_t address) const {
    for (const auto& each : peripherals) {
        if (address - each->place().base < each->place().size) {
            return each.get();
        }
    }
    return nullptr;
}

peripheral* fabric::named(std::string_view name) const {
    for (const auto& each : peripherals) {
        if (each->place().name == name) {
            return each.get();
        }
    }
    return nullptr;
}

bool fabric::backup_is_writable() const {
    constexpr std::uint32_t dbp = bit(8);
    return named("PWR")->has(0, dbp);
}

void fabric::check_i2c_pins(std::string_view controller) const {
    if (!pads.has_open_drain_function()) {
        note(fmt::format(
            "{} starts a transfer while no pin has an open-drain alternate function, as "
            "SCL and SDA need. The transfer works here, but may not on a real part.",
            controller));
    }
}

} // namespace tm16sim::stm32
