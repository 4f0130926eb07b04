// This file builds the host for STM32 firmware. A host is whatever sends commands to the display
// chip. The code checks the command-line options, creates the MCU, and connects the MCU's pins to
// the simulated chip.

#include "tm16sim/stm32/stm32_host.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/cpu/panel_adapter.hpp"
#include "tm16sim/debug/firmware_inspector.hpp"
#include "tm16sim/i2c/display.hpp"
#include "tm16sim/stm32/mcu.hpp"

#include <functional>
#include <memory>

namespace tm16sim {
namespace {

stm32::mcu::settings mcu_settings_of(const host_request& request) {
    if (!request.mcu) {
        throw user_error{request.input,
                         "this is ARM firmware, and the file does not say which MCU it is for. " +
                             stm32::part::choices()};
    }
    if (request.cpu_clock_hz) {
        throw user_error{"--cpu-clock: an STM32's firmware sets its own clock; use --crystal to "
                         "give the crystal's frequency"};
    }
    if (request.boot_loader) {
        throw user_error{request.input, "this is ARM firmware, and --boot-loader is for the AVR"};
    }
    if (request.config.level != tm16xx::abstraction::frames) {
        throw user_error{request.input,
                         "this is ARM firmware, and --level is for RV32 firmware and the harness"};
    }
    stm32::mcu::settings settings{stm32::part::named(*request.mcu)};
    if (request.uart) {
        settings.uart = settings.chosen.uart(*request.uart);
    }
    settings.i2c_parts = request.i2c;
    const std::uint64_t crystal_hz = request.crystal_hz.value_or(settings.crystal_hz);
    if (crystal_hz < 1'000'000 || crystal_hz > 50'000'000) {
        throw user_error{"--crystal: the frequency must be between 1 MHz and 50 MHz for an STM32"};
    }
    settings.crystal_hz = static_cast<std::uint32_t>(crystal_hz);
    settings.quantum = request.quantum.value_or(settings.quantum);
    return settings;
}

class stm32_host final : public host {
public:
    stm32_host(const host_request& request, const stm32::mcu::settings& settings)
        : roles_{request.pins,
                 request.chip,
                 {[part = settings.chosen](std::string_view name) { return part.pin(name); },
                  std::mem_fn(&mcu_pin::name),
                  {"PA4", "PA5", "PA7"}}},
          mcu_{"mcu", load_firmware(request.input, architecture::arm), settings, world_},
          inspector_{request, mcu_.firmware(), architecture::arm, mcu_.core()} {
        mcu_.on_uart = [this](char character) { on_uart(character); };
        mcu_.on_crash = [this](const std::string& cause) { on_crash(cause); };
        for (const mcu_pin pin : roles_.wired()) {
            mcu_.pads().wire(pin);
        }
        panel_ = panel_adapter::make(request.chip, request.config, roles_,
                                     [this](mcu_pin pin) { return mcu_.pads().state_of(pin); });
        mcu_.pads().on_wired_change = [this] {
            if (!is_on_i2c()) {
                inspector_.note_edge(tm16xx::now());
                panel_->pins_changed(sc_core::SC_ZERO_TIME, mcu_.clock().take_slack());
            }
        };
        mcu_.pads().wired_level = [this](mcu_pin pin, const sc_core::sc_time& ahead) {
            inspector_.note_read(tm16xx::now() + tm16xx::from_sc_time(ahead));
            return is_on_i2c() || panel_->level(pin, ahead);
        };
        put_panel_on_i2c(request.pins.empty());
    }

    tm16xx::device& device() override { return panel_->device(); }
    surroundings* around() override { return &world_; }
    inspector* inspection() override { return &inspector_; }

    std::vector<std::string> notes() const override { return mcu_.notes(); }

    host_account account() const override {
        return is_on_i2c() ? host_account{} : roles_.account(mcu_.pads().log(), mcu_.whereabouts());
    }

private:
    // Without --pins, a chip that has I2C addresses is always on the I2C bus. With --pins, it is on
    // the bus only while the firmware has set its CLK and DIO pins to an alternate function.
    void put_panel_on_i2c(bool has_default_pins) {
        const auto is_connected = [this, has_default_pins] {
            return has_default_pins || (mcu_.pads().has_alternate_function(roles_.clock) &&
                                        mcu_.pads().has_alternate_function(roles_.data));
        };
        const auto begin_edges = [this] {
            mcu_.core().sync_with_kernel();
            inspector_.note_edge(tm16xx::now());
            return sc_core::SC_ZERO_TIME;
        };
        display_ = i2c::display::attach(mcu_.i2c_bus(), device(), {is_connected, begin_edges});
    }

    bool is_on_i2c() const { return display_ != nullptr && display_->is_in_use(); }

    pin_roles roles_;
    outside world_{roles_};
    stm32::mcu mcu_;
    debug::firmware_inspector inspector_;
    std::unique_ptr<panel_adapter> panel_;
    /// The display chip as an I2C device, or null if the chip cannot be on the I2C bus.
    const i2c::display* display_ = nullptr;
};

} // namespace

std::unique_ptr<host> make_stm32_host(const host_request& request) {
    return std::make_unique<stm32_host>(request, mcu_settings_of(request));
}

} // namespace tm16sim
