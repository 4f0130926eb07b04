#pragma once

#include "tm16sim/cpu/image.hpp"
#include "tm16sim/cpu/wait_watch.hpp"
#include "tm16sim/stm32/peripheral.hpp"

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim::stm32 {

/// An STM32 that runs a firmware image. It connects the core, the memories and the peripherals of
/// the chosen series to one bus.
class mcu : public sc_core::sc_module {
public:
    struct settings {
        part chosen;
        std::uint32_t crystal_hz = 8'000'000;
        tm16xx::picoseconds quantum = std::chrono::milliseconds{1};
        /// The UART that receives typed text, such as "USART2".
        std::optional<std::string> uart{};
        /// The devices on the I2C bus, in the syntax of --i2c.
        std::optional<std::string> i2c_parts{};
    };

    /// Called with each character that the firmware prints, at the simulated time of printing.
    std::function<void(char)> on_uart;
    /// Called with the location and the cause of a fault, at the simulated time of the fault.
    std::function<void(const std::string&)> on_crash;

    /// Throws user_error if the firmware has no vector table or does not fit in the MCU's memory.
    mcu(const sc_core::sc_module_name& name, firmware_image firmware, settings chosen,
        outside& world);

    pins& pads() { return pads_; }
    const pins& pads() const { return pads_; }
    i2c::bus& i2c_bus() { return i2c_bus_; }
    cortex_m::cycle_clock& clock() { return cpu_.clock; }

    cortex_m::cpu& core() { return cpu_; }
    const cortex_m::cpu& core() const { return cpu_; }
    const firmware_image& firmware() const { return firmware_; }

    /// Returns the notes for the user, such as those about features that are not modelled.
    std::vector<std::string> notes() const;
    /// Returns a sentence that says which code the firmware is running. If the firmware is polling
    /// a register, the sentence also names that register.
    std::string whereabouts() const;

private:
    cortex_m::cpu::settings cpu_settings() const;
    void map_blocks();
    void connect_core();
    void connect_outside(outside& world);
    void load();
    void reset();
    void accessed(tlm::tlm_command command, std::uint32_t address);
    void note(const std::string& text);
    std::string describe_register(std::uint32_t address) const;
    std::string advice_on_stack() const;

    firmware_image firmware_;
    settings settings_;
    cortex_m::cpu cpu_;
    bus bus_{"bus"};
    memory flash_;
    std::deque<memory> rams_;
    pins pads_;
    console console_;
    i2c::bus i2c_bus_;
    fabric fabric_;

    /// The detectors of polling loops. The first is for thread mode, and the second is for
    /// handlers.
    std::array<wait_watch, 2> waits_;
    cycles last_handler_access_ = 0;
    std::set<std::string> noted_;
    std::vector<std::string> notes_;
};

} // namespace tm16sim::stm32
