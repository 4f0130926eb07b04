#pragma once

#include "tm16sim/cortex_m/cpu.hpp"
#include "tm16sim/cpu/bus.hpp"
#include "tm16sim/cpu/memory.hpp"
#include "tm16sim/i2c/bus.hpp"
#include "tm16sim/stm32/console.hpp"
#include "tm16sim/stm32/peripheral_clock.hpp"
#include "tm16sim/stm32/pins.hpp"

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::stm32 {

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
    console& terminal;
    i2c::bus& i2c_bus; ///< All I2C controllers are masters of this one bus.

    /// Tells the user, once for each text. "{}" in it stands for the place in the firmware.
    std::function<void(const std::string&)> note{};
    /// Tells of an edge on one of the EXTI's inner lines, such as the RTC's alarm.
    std::function<void(unsigned line)> raise_exti{};

    std::vector<std::unique_ptr<peripheral>> peripherals{};
    peripheral* rcc = nullptr;
    std::vector<peripheral_clock::alarm*> dma_alarms{};

    // The RCC keeps these up to date. A frequency is 0 while that clock is off.
    std::array<unsigned, 2> apb_dividers{1, 1};
    std::uint32_t system_hz = 0;
    std::uint32_t hsi_hz = 0;
    std::uint32_t lse_hz = 0;
    std::uint32_t rtc_hz = 0;

    /// These return null if there is no such peripheral.
    peripheral* at(std::uint32_t address) const;
    peripheral* named(std::string_view name) const;

    bool is(const series& family) const { return chosen.family == &family; }
    /// Whether DBP in PWR_CR allows writes to the backup domain.
    bool backup_is_writable() const;

    /// Returns the rate of a clock with this frequency.
    peripheral_clock::rate rate_of(std::uint32_t hz) const { return {hz, clock.frequency()}; }

    /// Returns the APB prescaler for this address, or 0 if the address is not on an APB.
    unsigned apb_divider(std::uint32_t address) const {
        return address >> 17U == 0x4000'0000 >> 17U ? apb_dividers.at(address >> 16U & 1U) : 0;
    }
};

} // namespace tm16sim::stm32
