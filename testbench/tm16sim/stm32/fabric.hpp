#pragma once

#include "tm16sim/cortex_m/cpu.hpp"
#include "tm16sim/cpu/bus.hpp"
#include "tm16sim/cpu/memory.hpp"
#include "tm16sim/stm32/pins.hpp"

namespace tm16sim::stm32 {

using cortex_m::cycles;
using alarm = cortex_m::cycle_clock::alarm;

/// What joins the peripherals of one MCU.
struct fabric {
    const part& chosen;
    std::uint32_t crystal_hz;
    cortex_m::cpu& cpu;
    cortex_m::cycle_clock& clock;
    bus& system_bus;
    memory& flash;
    pins& pads;
    outside& world;

    /// Tells the user, once for each text. "{}" in it stands for the place in the firmware.
    std::function<void(const std::string&)> note{};
    std::function<void(char)> print{};

    std::vector<std::unique_ptr<peripheral>> peripherals{};
    peripheral* rcc = nullptr;
    peripheral* console = nullptr; ///< The USART that gets what is typed.
    std::vector<alarm*> dma_alarms{};
    std::array<unsigned, 2> apb_dividers{1, 1};

    /// Null if there is none at that address, or of that name.
    peripheral* at(std::uint32_t address) const;
    peripheral* named(std::string_view name) const;

    /// The core's cycles in one of the bus that has this address, or 0 unless that is an APB.
    unsigned apb_divider(std::uint32_t address) const {
        return address >> 17U == 0x4000'0000 >> 17U ? apb_dividers.at(address >> 16U & 1U) : 0;
    }
};

} // namespace tm16sim::stm32
