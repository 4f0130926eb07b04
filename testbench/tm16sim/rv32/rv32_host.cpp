#include "tm16sim/rv32/rv32_host.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/debug/firmware_inspector.hpp"
#include "tm16sim/rv32/soc.hpp"

#include <tm16xx/gpio_port.hpp>
#include <tm16xx/peripheral.hpp>
#include <tm16xx/tc8168_peripheral.hpp>

namespace tm16sim {
namespace {

rv32::soc_settings soc_settings_of(const host_request& request) {
    if (request.mcu || !request.pins.empty()) {
        throw user_error{request.input,
                         "this is RV32 firmware, and --mcu and --pins are for AVR and STM32"};
    }
    if (request.crystal_hz || request.i2c || request.uart || request.boot_loader) {
        throw user_error{request.input, "this is RV32 firmware, and --crystal, --i2c, --uart and "
                                        "--boot-loader are for the AVR or the STM32"};
    }
    rv32::soc_settings settings;
    const std::uint64_t clock_hz = request.cpu_clock_hz.value_or(settings.cpu_clock_hz);
    if (clock_hz < 1'000 || clock_hz > 1'000'000'000) {
        throw user_error{"--cpu-clock: the RV32 CPU takes 1 kHz to 1 GHz"};
    }
    settings.cpu_clock_hz = static_cast<std::uint32_t>(clock_hz);
    settings.quantum = request.quantum.value_or(settings.quantum);
    return settings;
}

/// The host for RV32 firmware. It puts the panel's register blocks on the bus of the SoC.
class rv32_host final : public host {
public:
    explicit rv32_host(const host_request& request)
        : soc_{"soc", load_firmware(request.input, architecture::rv32), soc_settings_of(request)},
          inspector_{request, soc_.firmware(), architecture::rv32, soc_.core()} {
        soc_.on_uart = [this](char character) { on_uart(character); };
        soc_.on_exit = [this] { on_input_end(); };
        soc_.on_crash = [this](const std::string& cause) { on_crash(cause); };
        soc_.on_panel_access([this](bool only_reads, tm16xx::picoseconds time) {
            only_reads ? inspector_.note_read(time) : inspector_.note_edge(time);
        });

        tm16xx::config settings = request.config;
        settings.exact = true;
        request.chip.visit([&](const auto& chip) { add_panel(chip, settings); });
    }

    tm16xx::device& device() override { return *device_; }
    inspector* inspection() override { return &inspector_; }

private:
    void add_panel(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings) {
        auto panel = std::make_unique<tm16xx::peripheral<32>>("panel", chip, settings);
        gpio_.emplace("gpio", std::vector<tm16xx::serial_device*>{panel.get()}, settings);
        panel->irq.bind(soc_.panel_irq);
        soc_.map_panel(panel->socket);
        soc_.map_gpio(gpio_->socket);
        device_ = std::move(panel);
    }

    void add_panel(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings) {
        auto panel = std::make_unique<tm16xx::tc8168_peripheral<32>>("panel", chip, settings);
        soc_.map_tc8168(panel->socket);
        device_ = std::move(panel);
    }

    rv32::soc soc_;
    debug::firmware_inspector inspector_;
    std::unique_ptr<tm16xx::device> device_;
    std::optional<tm16xx::gpio_port<32>> gpio_;
};

} // namespace

std::unique_ptr<host> make_rv32_host(const host_request& request) {
    return std::make_unique<rv32_host>(request);
}

} // namespace tm16sim
