#include "tm16sim/avr/avr_host.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/avr/mcu.hpp"

#include <tm16xx/front_panel.hpp>
#include <tm16xx/tc8168_panel.hpp>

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

class avr_host final : public host {
public:
    avr_host(const host_request& request, firmware_image firmware)
        : part_{part_for(request, firmware)}, built_for_{lower_case(firmware.mcu)},
          pin_names_{request.pins}, mcu_{"mcu", std::move(firmware), part_,
                                         avr_clock_for(request)} {
        mcu_.on_uart = [this](char character) { on_uart(character); };
        mcu_.on_stop = [this] { on_input_end(); };
        mcu_.on_crash = [this](const std::string& cause) { on_crash(cause); };
        try {
            request.chip.visit([&](const auto& chip) { add_panel(chip, request.config); });
            refuse_unknown_roles();
        } catch (const user_error& error) {
            throw user_error{"--pins", error.what()};
        }
        device_->on_frame([this](const tm16xx::frame&) { talked_ = true; });
    }

    tm16xx::device& device() override { return *device_; }

    std::vector<std::string> notes() const override {
        std::vector<std::string> result;
        if (!built_for_.empty() && built_for_ != part_) {
            result.push_back(fmt::format("The firmware was built for the {}, and --mcu is {}.",
                                         built_for_, part_));
        }
        if (!talked_) {
            result.push_back(silence_note());
        } else if (dio_ && !has_toggled(*dio_)) {
            result.push_back(fmt::format("The firmware never toggled dio on {}. Make it an output, "
                                         "or name the right pin with --pins.",
                                         avr::describe(*dio_, part_)));
        }
        const avr::restart_counts& restarts = mcu_.restarts();
        if (restarts.by_watchdog > 0) {
            result.push_back(fmt::format("Resets by the watchdog: {}.", restarts.by_watchdog));
        }
        if (restarts.by_jump > 0) {
            result.push_back(fmt::format("Restarts by a jump to address 0: {}. Look for a null "
                                         "pointer, or an interrupt with no handler.",
                                         restarts.by_jump));
        }
        return result;
    }

private:
    /// A net that the chip pulls low.
    struct shared_net {
        explicit shared_net(const std::string& name)
            : net{name.c_str()}, mcu_pull_up{(name + "_pull_up").c_str()} {}

        sc_core::sc_signal_resolved net;
        sc_core::sc_signal<bool> mcu_pull_up;
    };

    void add_panel(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings) {
        auto panel = std::make_unique<tm16xx::front_panel>("panel", chip, settings);
        panel->stb.bind(output("stb", "PD7"));
        panel->clk.bind(output("clk", "PB1"));

        shared_net& dio = shared_nets_.emplace_back("dio");
        panel->dio.bind(dio.net);
        panel->host_pull_up.bind(dio.mcu_pull_up);
        dio_ = pin_for("dio", "PB0");
        mcu_.connect({*dio_, &dio.net, &dio.mcu_pull_up,
                      chip.dio_pull_up || panel->wiring().dio_pull_up, pin_for("miso")});
        device_ = std::move(panel);
    }

    void add_panel(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings) {
        auto panel = std::make_unique<tm16xx::tc8168_panel>("panel", chip, settings);
        panel->en.bind(output("en", "PD7"));
        panel->clk.bind(output("clk", "PB1"));
        panel->data.bind(output("data", "PB0"));
        for (std::size_t line = 0; line < panel->k.size(); ++line) {
            const std::string role = fmt::format("k{}", line + 1);
            if (const auto place = pin_for(role)) {
                shared_net& key_line = shared_nets_.emplace_back(role);
                panel->k[line].bind(key_line.net);
                mcu_.connect({*place, &key_line.net, &key_line.mcu_pull_up});
            }
        }
        device_ = std::move(panel);
    }

    /// A net that only the MCU drives.
    sc_core::sc_signal<sc_dt::sc_logic>& output(const std::string& role, const char* fallback) {
        auto& net = outputs_.emplace_back(role.c_str(), sc_dt::SC_LOGIC_Z);
        mcu_.connect({*pin_for(role, fallback), &net});
        return net;
    }

    std::optional<avr::pin> pin_for(const std::string& role, const char* fallback = nullptr) {
        roles_.push_back(role);
        const auto given = pin_names_.find(role);
        if (given == pin_names_.end() && fallback == nullptr) {
            return std::nullopt;
        }
        const avr::pin place =
            avr::parse_pin(given != pin_names_.end() ? given->second : fallback, part_);
        wiring_.push_back(role + " on " + avr::describe(place, part_));
        return place;
    }

    void refuse_unknown_roles() const {
        for (const auto& given : pin_names_) {
            if (std::find(roles_.begin(), roles_.end(), given.first) == roles_.end()) {
                throw user_error{unknown_word("signal", given.first, roles_)};
            }
        }
    }

    bool has_toggled(avr::pin place) const {
        const auto toggled = mcu_.toggled_pins();
        return std::any_of(toggled.begin(), toggled.end(), [&](const avr::mcu::activity& each) {
            return each.pin.port == place.port && each.pin.bit == place.bit;
        });
    }

    std::string silence_note() const {
        std::vector<std::string> toggled;
        for (const avr::mcu::activity& each : mcu_.toggled_pins()) {
            toggled.push_back(
                fmt::format("{} {} times", avr::describe(each.pin, part_), each.edges));
        }
        return fmt::format("The firmware sent nothing with {}. {}", list_words(wiring_),
                           toggled.empty()
                               ? "It toggled no pin at all: check --mcu, or allow more --time."
                               : "It toggled " + list_words(toggled) +
                                     ". Name the right pins with --pins.");
    }

    std::string part_;
    std::string built_for_; ///< Empty if the file does not say.
    std::map<std::string, std::string> pin_names_;
    std::vector<std::string> roles_;
    std::vector<std::string> wiring_; ///< "stb on PD7", for the user.
    std::optional<avr::pin> dio_;
    bool talked_ = false;

    std::deque<sc_core::sc_signal<sc_dt::sc_logic>> outputs_;
    std::deque<shared_net> shared_nets_;
    avr::mcu mcu_;
    std::unique_ptr<tm16xx::device> device_;
};

} // namespace

std::unique_ptr<host> make_avr_host(const host_request& request) {
    if (request.quantum) {
        throw user_error{request.input, "this is AVR firmware, and --quantum is for RV32"};
    }
    return std::make_unique<avr_host>(request, load_firmware(request.input, architecture::avr));
}

} // namespace tm16sim
