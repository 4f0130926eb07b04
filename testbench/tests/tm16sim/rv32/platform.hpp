#pragma once

#include "tests/support/firmware.hpp"
#include "tm16sim/rv32/soc.hpp"

#include <tm16xx/gpio_port.hpp>
#include <tm16xx/peripheral.hpp>

namespace test {

inline tm16sim::firmware_image rv32_firmware(const std::string& name) {
    return load_firmware(firmware(name), tm16sim::architecture::rv32);
}

/// The SoC with a TM1628 attached. It records what the firmware does.
struct platform : sc_core::sc_module {
    platform(const sc_core::sc_module_name& name, tm16sim::firmware_image image,
             const tm16sim::rv32::soc_settings& settings = {}, const tm16xx::config& config = {})
        : sc_module{name}, soc{"soc", std::move(image), settings},
          panel{"panel", tm16xx::chips::tm1628, config}, gpio{"gpio", {&panel}, config} {
        soc.map_panel(panel.socket);
        soc.map_gpio(gpio.socket);
        panel.irq.bind(soc.panel_irq);
        soc.on_uart = [this](char character) { uart += character; };
        soc.on_exit = [this] { ending = "exit"; };
        soc.on_crash = [this](const std::string& cause) { ending = cause; };
    }

    tm16sim::rv32::soc soc;
    tm16xx::peripheral<32> panel;
    tm16xx::gpio_port<32> gpio;
    std::string uart;
    std::string ending;
};

inline tm16sim::rv32::soc_settings at_quantum(tm16xx::picoseconds quantum) {
    tm16sim::rv32::soc_settings settings;
    settings.quantum = quantum;
    return settings;
}

inline constexpr std::array<tm16xx::picoseconds, 3> quanta{
    tm16xx::picoseconds{0}, std::chrono::microseconds{1}, std::chrono::milliseconds{1}};

} // namespace test
