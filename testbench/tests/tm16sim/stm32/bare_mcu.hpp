#pragma once

#include "tm16sim/stm32/mcu.hpp"

namespace test {

/// An STM32 for tests, with no display chip attached. Each change of PA4 calls
/// pins::on_wired_change.
struct bare_mcu : sc_core::sc_module {
    bare_mcu(const sc_core::sc_module_name& name, tm16sim::firmware_image image,
             const std::string& part, tm16xx::picoseconds quantum = std::chrono::milliseconds{1})
        : sc_module{name}, settings{tm16sim::stm32::part::named(part), 8'000'000, quantum},
          roles{{},
                "tm1628",
                {[this](std::string_view pin) { return settings.chosen.pin(pin); },
                 std::mem_fn(&tm16sim::mcu_pin::name),
                 {"PA4", "PA5", "PA7"}}},
          mcu{"mcu", std::move(image), settings, world} {
        mcu.on_uart = [](char) {};
        mcu.on_crash = [](const std::string& cause) { throw std::runtime_error{cause}; };
        mcu.pads().wire(roles.strobes.front());
        mcu.pads().on_wired_change = [] {};
        mcu.pads().wired_level = [](tm16sim::mcu_pin, const sc_core::sc_time&) { return true; };
    }

    tm16sim::stm32::mcu::settings settings;
    tm16sim::pin_roles roles;
    tm16sim::outside world{roles};
    tm16sim::stm32::mcu mcu;
};

} // namespace test
