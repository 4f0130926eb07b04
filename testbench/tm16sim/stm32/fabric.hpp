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

/// Everything that the peripherals of one MCU share: the core, the bus, the pins, the clock
/// frequencies and the list of peripherals. Each peripheral holds a reference to this object.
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

    /// Gives the user a note at the end of the run. Repeats of the same text are dropped, and "{}"
    /// in the text is replaced with the current place in the firmware's code.
    std::function<void(const std::string&)> note{};
    /// Signals a rising edge on one of the EXTI's internal lines, such as the line of the RTC's
    /// alarm.
    std::function<void(unsigned line)> raise_exti{};

    std::vector<std::unique_ptr<peripheral>> peripherals{};
    peripheral* rcc = nullptr;
    std::vector<peripheral_clock::alarm*> dma_alarms{};

    // The RCC keeps the following values up to date. A frequency is 0 while its clock is off.
    std::array<unsigned, 2> apb_dividers{1, 1};
    std::uint32_t system_hz = 0;
    std::uint32_t hsi_hz = 0;
    std::uint32_t lse_hz = 0;
    std::uint32_t rtc_hz = 0;

    /// Returns the peripheral at this address, or null if there is none.
    peripheral* at(std::uint32_t address) const;
    /// Returns the peripheral with this name, or null if there is none.
    peripheral* named(std::string_view name) const;

    bool is(const series& family) const { return chosen.family == &family; }
    /// Returns true if DBP in PWR_CR allows writes to the backup domain.
    bool backup_is_writable() const;

    /// Converts a frequency to a rate relative to the core's clock.
    peripheral_clock::rate rate_of(std::uint32_t hz) const { return {hz, clock.frequency()}; }

    /// Returns the APB prescaler for this address, or 0 if the address is not on an APB.
    unsigned apb_divider(std::uint32_t address) const {
        return address >> 17U == 0x4000'0000 >> 17U ? apb_dividers.at(address >> 16U & 1U) : 0;
    }
};

} // namespace tm16sim::stm32
