#include "tm16sim/stm32/fabric.hpp"

#include "tm16sim/stm32/peripheral.hpp"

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

} // namespace tm16sim::stm32
