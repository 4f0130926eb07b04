#include "tm16sim/cpu/panel_adapter.hpp"

#include "harness/boards/module_row.hpp"

#include <fmt/format.h>
#include <tm16xx/tc8168_panel.hpp>

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

namespace tm16sim {
namespace {

/// The adapter for the three-wire and two-wire chips. It passes each edge on by a function call.
class serial_adapter final : public panel_adapter {
public:
    serial_adapter(const tm16xx::chip_descriptor& chip, tm16xx::config settings,
                   const pin_roles& roles, pin_reader state_of)
        : roles_{roles}, state_of_{std::move(state_of)} {
        if (settings.board) {
            settings.board->joins_dout = !roles.has_dout;
        }
        device_ = module_row::make("panel", std::max<std::size_t>(roles.strobes.size(), 1),
                                   [&](const char* name, std::size_t) {
                                       auto module = std::make_unique<tm16xx::serial_device>(
                                           name, chip, settings);
                                       modules_.push_back(module.get());
                                       return module;
                                   });
    }

    tm16xx::device& device() override { return *device_; }
    bool queues_edges() const override { return true; }

    void pins_changed(const sc_core::sc_time& ahead, tm16xx::picoseconds slack) override {
        const pin_state clock = state_of_(roles_.clock);
        const pin_state data = data_state();
        const bool pulls_dout_up = roles_.has_dout && roles_.listener &&
                                   state_of_(*roles_.listener) == pin_state::pulled_up;
        for (std::size_t n = 0; n < modules_.size(); ++n) {
            const pin_state strobe =
                roles_.strobes.empty() ? pin_state::high : state_of_(roles_.strobes[n]);
            modules_[n]->add_slack(slack);
            modules_[n]->set_dout_pull_up(pulls_dout_up);
            modules_[n]->set_pins(strobe, clock, data, ahead);
        }
    }

    bool level(mcu_pin pin, const sc_core::sc_time& ahead) override {
        if (pin == roles_.data && roles_.has_dout) { // The chip never drives DIN.
            return state_of_(pin) == pin_state::pulled_up;
        }
        // The chip treats a released STB or CLK as high, so the MCU must read these pins as high
        // too.
        bool high = true;
        if (pin == roles_.data || pin == roles_.listener) {
            for (tm16xx::serial_device* module : modules_) {
                // Every display module must see the read, because each one checks its timing.
                high = module->read_dio(ahead) && high;
            }
        }
        return high;
    }

private:
    // Returns how the MCU drives the chip's data input. If MOSI and MISO are both wired to DIO,
    // MOSI is connected through a resistor. A high level on MOSI then acts only as a pull-up, and
    // so does the internal pull-up of the MISO pin.
    pin_state data_state() const {
        const pin_state state = state_of_(roles_.data);
        if (roles_.has_dout) { // A pull-up on DIN must not pull up the separate DOUT wire.
            return state == pin_state::pulled_up ? pin_state::high : state;
        }
        if (!roles_.listener) {
            return state;
        }
        const bool pulled_up =
            state == pin_state::high ||
            (state == pin_state::released && state_of_(*roles_.listener) == pin_state::pulled_up);
        return pulled_up ? pin_state::pulled_up : state;
    }

    const pin_roles& roles_;
    pin_reader state_of_;
    std::unique_ptr<tm16xx::device> device_;
    std::vector<tm16xx::serial_device*> modules_;
};

/// The adapter for the TC8168. It connects the chip's pins and key lines through SystemC signals.
class tc8168_adapter final : public panel_adapter {
public:
    tc8168_adapter(const tm16xx::tc8168_descriptor& chip, const tm16xx::config& settings,
                   const pin_roles& roles, pin_reader state_of)
        : clock_{roles.clock}, state_of_{std::move(state_of)}, panel_{"panel", chip, settings} {
        panel_.en.bind(outputs_.emplace_back("en", roles.strobes.front()).net);
        panel_.clk.bind(outputs_.emplace_back("clk", roles.clock).net);
        panel_.data.bind(outputs_.emplace_back("data", roles.data).net);
        for (std::size_t line = 0; line < panel_.k.size(); ++line) {
            if (const auto pin = roles.key_lines.at(line)) {
                panel_.k[line].bind(key_lines_.emplace_back(line + 1, *pin).net);
            }
        }
    }

    tm16xx::device& device() override { return panel_; }
    bool queues_edges() const override { return false; }

    void pins_changed(const sc_core::sc_time& /*ahead*/, tm16xx::picoseconds /*slack*/) override {
        for (output& each : outputs_) {
            const pin_state state = state_of_(each.pin);
            each.net.write(logic_of(state == pin_state::pulled_up ? pin_state::high : state));
        }
        for (key_line& each : key_lines_) {
            each.net.write(logic_of(state_of_(each.pin)));
        }
    }

    bool level(mcu_pin pin, const sc_core::sc_time& /*ahead*/) override {
        const auto line = std::find_if(key_lines_.begin(), key_lines_.end(),
                                       [pin](const key_line& each) { return each.pin == pin; });
        if (line != key_lines_.end() && line->net.read() != sc_dt::SC_LOGIC_Z) {
            return line->net.read() == sc_dt::SC_LOGIC_1;
        }
        return pin == clock_ || state_of_(pin) == pin_state::pulled_up; // The board pulls CLK up.
    }

private:
    /// A net that only the MCU drives.
    struct output {
        output(const char* name, mcu_pin from) : pin{from}, net{name, sc_dt::SC_LOGIC_Z} {}

        mcu_pin pin;
        sc_core::sc_signal<sc_dt::sc_logic> net;
    };

    /// A key input of the MCU. The chip pulls this net low through a pressed key.
    struct key_line {
        key_line(std::size_t number, mcu_pin to)
            : pin{to}, net{fmt::format("k{}", number).c_str()} {}

        mcu_pin pin;
        sc_core::sc_signal_resolved net;
    };

    static sc_dt::sc_logic logic_of(pin_state state) {
        return state == pin_state::low    ? sc_dt::SC_LOGIC_0
               : state == pin_state::high ? sc_dt::SC_LOGIC_1
                                          : sc_dt::SC_LOGIC_Z;
    }

    mcu_pin clock_;
    pin_reader state_of_;
    std::deque<output> outputs_;
    std::deque<key_line> key_lines_;
    tm16xx::tc8168_panel panel_;
};

template <typename... Arguments>
std::unique_ptr<panel_adapter> adapter_for(const tm16xx::chip_descriptor& chip,
                                           Arguments&&... rest) {
    return std::make_unique<serial_adapter>(chip, std::forward<Arguments>(rest)...);
}

template <typename... Arguments>
std::unique_ptr<panel_adapter> adapter_for(const tm16xx::tc8168_descriptor& chip,
                                           Arguments&&... rest) {
    return std::make_unique<tc8168_adapter>(chip, std::forward<Arguments>(rest)...);
}

} // namespace

std::unique_ptr<panel_adapter> panel_adapter::make(const chip_type& chip,
                                                   const tm16xx::config& settings,
                                                   const pin_roles& roles, pin_reader state_of) {
    std::unique_ptr<panel_adapter> made;
    chip.visit([&](const auto& descriptor) {
        made = adapter_for(descriptor, settings, roles, std::move(state_of));
    });
    return made;
}

} // namespace tm16sim
