#include "tm16sim/avr/avr_host.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/avr/mcu.hpp"
#include "tm16sim/cpu/panel_adapter.hpp"
#include "tm16sim/debug/firmware_inspector.hpp"
#include "tm16sim/i2c/display.hpp"
#include "tm16sim/i2c/parts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {
namespace {

std::string part_for(const host_request& request, const firmware_image& firmware) {
    return lower_case(request.mcu.value_or(firmware.mcu.empty() ? "atmega328p" : firmware.mcu));
}

std::uint32_t avr_clock_for(const host_request& request) {
    const std::uint64_t clock_hz = request.cpu_clock_hz.value_or(16'000'000);
    if (clock_hz < 10'000 || clock_hz > 100'000'000) {
        throw user_error{"--cpu-clock: an AVR takes 10 kHz to 100 MHz"};
    }
    return static_cast<std::uint32_t>(clock_hz);
}

/// Returns whether the firmware appears to be an Arduino sketch. It searches for the last
/// instructions of the Arduino core's init(), which set the ADEN bit and clear UCSR0B.
bool looks_like_a_sketch(const firmware_image& firmware) {
    const auto sets_bit_7 = [](std::uint8_t low, std::uint8_t high) {
        return (low & 0x0FU) == 0 && high == 0x68;
    };
    constexpr std::array<std::uint8_t, 4> clears_ucsr0b{0x10, 0x92, 0xC1, 0x00};
    for (const firmware_image::segment& segment : firmware.segments) {
        const auto& code = segment.bytes;
        for (std::size_t at = 6; at + 4 <= code.size(); at += 2) {
            if (std::equal(clears_ucsr0b.begin(), clears_ucsr0b.end(), &code[at]) &&
                (sets_bit_7(code[at - 4], code[at - 3]) ||
                 sets_bit_7(code[at - 6], code[at - 5]))) {
                return true;
            }
        }
    }
    return false;
}

/// The host for AVR firmware. It wires the MCU's pins and its I2C controller (TWI) to the panel.
class avr_host final : public host {
public:
    avr_host(const host_request& request, firmware_image firmware)
        : part_{part_for(request, firmware)}, built_for_{lower_case(firmware.mcu)},
          guessed_boot_loader_{!request.boot_loader && avr::fits_uno(part_) &&
                               looks_like_a_sketch(firmware)},
          mcu_{"mcu", std::move(firmware), part_, avr_clock_for(request),
               request.boot_loader.value_or(guessed_boot_loader_)},
          roles_{request.pins,
                 request.chip,
                 {[this](std::string_view name) { return pin_named(name); },
                  [this](mcu_pin pin) { return avr::describe(pin, part_); },
                  {"PD7", "PB1", "PB0"}}},
          inspector_{request, mcu_.firmware(), architecture::avr, mcu_.for_debugging()} {
        mcu_.on_uart = [this](char character) { on_uart(character); };
        mcu_.on_stop = [this] { on_input_end(); };
        mcu_.on_crash = [this](const std::string& cause) { on_crash(cause); };
        wire_panel(request);
        if (mcu_.has_twi()) {
            put_panel_on_i2c(request.pins.empty());
        }
        mcu_.connect(world_);
        if (request.i2c) {
            i2c::attach_parts(mcu_.i2c_bus(), *request.i2c, [this] { return mcu_.seconds(); });
        }
        if (request.uart) {
            mcu_.choose_uart(*request.uart);
        }
        device().on_frame([this](const tm16xx::frame&) { mcu_.waits().stop(); });
    }

    tm16xx::device& device() override { return panel_->device(); }
    surroundings* around() override { return &world_; }
    inspector* inspection() override { return &inspector_; }

    std::vector<std::string> notes() const override {
        std::vector<std::string> result;
        if (!built_for_.empty() && built_for_ != part_) {
            result.push_back(fmt::format("The firmware was built for the {}, and --mcu is {}.",
                                         built_for_, part_));
        }
        for (std::string& each : mcu_.notes()) {
            result.push_back(std::move(each));
        }
        const avr::restart_counts& restarts = mcu_.restarts();
        if (restarts.by_watchdog > 0) {
            result.push_back(fmt::format("Resets by the watchdog: {}.{}", restarts.by_watchdog,
                                         guessed_boot_loader_
                                             ? " The firmware looks like an Arduino sketch, so "
                                               "each reset stopped the watchdog, as an "
                                               "Uno's boot loader does. For an MCU without a boot "
                                               "loader, use --boot-loader no."
                                             : ""));
        }
        if (restarts.by_jump > 0) {
            result.push_back(fmt::format("Restarts by a jump to address 0: {}. Look for a null "
                                         "pointer, or an interrupt with no handler.",
                                         restarts.by_jump));
        }
        return result;
    }

    host_account account() const override {
        return display_ != nullptr && display_->is_in_use()
                   ? host_account{}
                   : roles_.account(mcu_.log(), mcu_.waits().note());
    }

private:
    void wire_panel(const host_request& request) {
        panel_ = panel_adapter::make(request.chip, request.config, roles_,
                                     [this](mcu_pin pin) { return mcu_.state_of(pin); });
        // A two-wire chip has no STB, so edges on DIO start and end its transactions.
        const std::vector<mcu_pin> framing =
            roles_.strobes.empty() ? std::vector{roles_.data} : roles_.strobes;
        for (const mcu_pin pin : roles_.wired()) {
            mcu_.wire(pin, std::count(framing.begin(), framing.end(), pin) != 0);
        }
        mcu_.on_wired_change = [this](const sc_core::sc_time& ahead) {
            inspector_.note_edge(mcu_.pin_time());
            panel_->pins_changed(ahead, {});
            mcu_.for_debugging().after_edge();
        };
        mcu_.wired_level = [this](mcu_pin pin, const sc_core::sc_time& ahead) {
            inspector_.note_read(mcu_.pin_time());
            return panel_->level(pin, ahead);
        };
        if (!panel_->queues_edges()) {
            mcu_.keep_in_step();
        }
    }

    void put_panel_on_i2c(bool has_default_pins) {
        const auto is_connected = [this, has_default_pins] {
            return has_default_pins || mcu_.are_twi_pins(roles_.clock, roles_.data);
        };
        const auto begin_edges = [this] {
            mcu_.drive_chip_by_twi([this] { inspector_.note_edge(mcu_.pin_time()); });
            return sc_core::SC_ZERO_TIME;
        };
        display_ = i2c::display::attach(mcu_.i2c_bus(), device(), {is_connected, begin_edges});
    }

    mcu_pin pin_named(std::string_view name) {
        const mcu_pin pin = avr::parse_pin(name, part_);
        mcu_.require(pin);
        return pin;
    }

    std::string part_;
    std::string built_for_; ///< The MCU that the firmware file names, or empty if it names none.
    bool guessed_boot_loader_;
    avr::mcu mcu_;
    pin_roles roles_;
    debug::firmware_inspector inspector_;
    outside world_{roles_};
    std::unique_ptr<panel_adapter> panel_;
    /// The chip as an I2C device, or null if it cannot be one.
    const i2c::display* display_ = nullptr;
};

} // namespace

std::unique_ptr<host> make_avr_host(const host_request& request) {
    if (request.quantum) {
        throw user_error{request.input,
                         "this is AVR firmware, and --quantum is for RV32 and STM32"};
    }
    if (request.config.level != tm16xx::abstraction::frames) {
        throw user_error{request.input,
                         "this is AVR firmware, and --level is for RV32 firmware and the harness"};
    }
    if (request.crystal_hz) {
        throw user_error{
            request.input,
            "this is AVR firmware, whose clock is set with --cpu-clock and not with --crystal"};
    }
    return std::make_unique<avr_host>(request, load_firmware(request.input, architecture::avr));
}

} // namespace tm16sim
