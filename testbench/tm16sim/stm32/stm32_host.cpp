#include "tm16sim/stm32/stm32_host.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/error.hpp"
#include "tm16sim/cpu/board_nets.hpp"
#include "tm16sim/stm32/mcu.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

stm32::mcu::settings mcu_settings_of(const host_request& request) {
    if (!request.mcu) {
        throw user_error{request.input, "this is ARM firmware, which does not tell its MCU. " +
                                            stm32::part::choices()};
    }
    if (request.cpu_clock_hz) {
        throw user_error{"--cpu-clock: an STM32's firmware sets its own clock; use --crystal"};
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
        throw user_error{"--crystal: an STM32 takes 1 MHz to 50 MHz"};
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
          mcu_{"mcu", load_firmware(request.input, architecture::arm), settings, world_} {
        mcu_.on_uart = [this](char character) { on_uart(character); };
        mcu_.on_crash = [this](const std::string& cause) { on_crash(cause); };
        for (const mcu_pin pin : roles_.wired()) {
            mcu_.pads().wire(pin);
        }
        request.chip.visit([&](const auto& chip) { add_panel(chip, request.config); });
    }

    tm16xx::device& device() override { return *device_; }
    surroundings* around() override { return &world_; }

    std::vector<std::string> notes() const override { return mcu_.notes(); }

    host_account account() const override {
        return roles_.account(mcu_.pads().log(), mcu_.whereabouts());
    }

private:
    void add_panel(const tm16xx::chip_descriptor& chip, tm16xx::config settings) {
        settings.exact = true;
        if (settings.board) {
            settings.board->joins_dout = !roles_.has_dout;
        }
        device_ =
            module_row::make("panel", roles_.strobes.size(), [&](const char* name, std::size_t) {
                auto module = std::make_unique<tm16xx::serial_device>(name, chip, settings);
                modules_.push_back(module.get());
                return module;
            });
        mcu_.pads().on_wired_change = [this] { set_module_pins(); };
        // The chip takes a released STB or CLK for high, so the MCU has to read the same.
        mcu_.pads().wired_level = [this](mcu_pin pin, const sc_core::sc_time& ahead) {
            return !(pin == roles_.data || pin == roles_.listener) ||
                   std::all_of(modules_.begin(), modules_.end(),
                               [&](auto* module) { return module->read_dio(ahead); });
        };
    }

    void set_module_pins() {
        const stm32::pins& pads = mcu_.pads();
        pin_state dio = pads.state_of(roles_.data);
        // With a second pin that listens, the first is behind a resistor.
        if (roles_.listener && !roles_.has_dout &&
            (dio == pin_state::high || (dio == pin_state::released &&
                                        pads.state_of(*roles_.listener) == pin_state::pulled_up))) {
            dio = pin_state::pulled_up;
        }
        const tm16xx::picoseconds slack = mcu_.clock().take_slack();
        for (std::size_t n = 0; n < modules_.size(); ++n) {
            modules_[n]->add_slack(slack);
            modules_[n]->set_pins(pads.state_of(roles_.strobes[n]), pads.state_of(roles_.clock),
                                  dio, sc_core::SC_ZERO_TIME);
        }
    }

    void add_panel(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings) {
        device_ = nets_.add(chip, settings, roles_);
        mcu_.pads().on_wired_change = [this] {
            for (const mcu_wire& each : nets_.wires()) {
                each.drive(mcu_.pads().state_of(each.pin), false);
            }
        };
        mcu_.pads().wired_level = [this](mcu_pin pin, const sc_core::sc_time&) {
            return std::any_of(
                nets_.wires().begin(), nets_.wires().end(),
                [&](const mcu_wire& each) { return each.pin == pin && each.level(); });
        };
    }

    pin_roles roles_;
    outside world_{roles_};
    stm32::mcu mcu_;
    board_nets nets_;
    std::unique_ptr<tm16xx::device> device_;
    std::vector<tm16xx::serial_device*> modules_;
};

} // namespace

std::unique_ptr<host> make_stm32_host(const host_request& request) {
    return std::make_unique<stm32_host>(request, mcu_settings_of(request));
}

} // namespace tm16sim
