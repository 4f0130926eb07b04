#pragma once

#include "tm16sim/cpu/bus.hpp"
#include "tm16sim/cpu/image.hpp"
#include "tm16sim/cpu/memory.hpp"
#include "tm16sim/rv32/cpu.hpp"
#include "tm16sim/rv32/output_register.hpp"
#include "tm16sim/rv32/timer.hpp"

#include <functional>

namespace tm16sim::rv32 {

struct soc_settings {
    std::uint32_t cpu_clock_hz = 50'000'000;
    tm16xx::picoseconds quantum = std::chrono::milliseconds{1};
};

/// A small RISC-V SoC with a CPU, RAM, a UART and a timer. examples/firmware/soc/soc.h has its
/// memory map. The SoC does not contain the display, which the caller creates and maps:
///
///     rv32::soc soc{"soc", load_firmware(path, architecture::rv32)};
///     soc.map_panel(panel.socket);
///     panel.irq(soc.panel_irq);
class soc : public sc_core::sc_module {
public:
    sc_core::sc_signal<bool> panel_irq{"panel_irq"};

    /// Callbacks for UART output, a normal exit and a crash. Each is called at the simulated time
    /// of the event. By default, UART output is dropped and a crash throws std::runtime_error.
    std::function<void(char)> on_uart = [](char) {};
    std::function<void()> on_exit = [] {};
    std::function<void(const std::string&)> on_crash = [](const std::string& cause) {
        throw std::runtime_error{cause};
    };

    /// Throws user_error if the firmware is not linked for this SoC's RAM.
    soc(const sc_core::sc_module_name& name, firmware_image firmware,
        const soc_settings& settings = {});

    void map_panel(tlm::tlm_target_socket<>& target);
    void map_gpio(tlm::tlm_target_socket<>& target);
    void map_tc8168(tlm::tlm_target_socket<>& target);

    /// Registers a callback that runs before each access that may change or read the panel's wires.
    /// The callback receives the time at which the access begins.
    void on_panel_access(std::function<void(bool only_reads, tm16xx::picoseconds)> listener);

    cpu& core() { return cpu_; }
    const cpu& core() const { return cpu_; }
    const firmware_image& firmware() const { return firmware_; }

private:
    void load();
    void reset();
    void exit(std::uint32_t status);

    firmware_image firmware_;
    bool has_panel_ = false;
    bool has_gpio_ = false;
    cpu cpu_;
    bus bus_{"bus"};
    memory ram_;
    output_register uart_;
    output_register exit_;
    timer timer_;
    sc_core::sc_signal<bool> timer_irq_{"timer_irq"};
};

} // namespace tm16sim::rv32
