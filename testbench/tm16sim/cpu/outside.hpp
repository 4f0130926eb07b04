#pragma once

#include "harness/scenario/surroundings.hpp"
#include "tm16sim/cpu/pin_roles.hpp"

#include <deque>

namespace tm16sim {

/// Connects a scenario to an MCU. It stores the voltages that the scenario has put on the MCU's
/// pins, and the text that the scenario has typed for the UART.
class outside final : public surroundings {
public:
    /// The callbacks and the supply voltage that the MCU provides. If is_active() is true, the MCU
    /// never runs past the kernel's next event. The MCU has therefore not yet passed the simulated
    /// time at which a callback changes an input.
    struct mcu_side {
        std::function<void(mcu_pin)> input_changed;
        std::function<void()> text_typed;
        std::function<bool(mcu_pin)> is_high;
        std::function<bool(mcu_pin)> is_analog;
        double supply = 0; ///< The supply voltage, in volts.
    };

    explicit outside(const pin_roles& roles) : roles_{roles} {}

    mcu_side mcu;

    /// Returns whether the scenario may set a pin or type text during the run.
    bool is_active() const { return active_; }
    /// Returns a mask of the port's pins that the scenario checks. The MCU must call
    /// watched_changed() when one of these pins changes.
    unsigned watched(char port) const;
    void watched_changed() { changed_.notify(sc_core::SC_ZERO_TIME); }

    /// Two masks of a port's pins: the pins that the scenario drives, and the pins that it drives
    /// high.
    struct port_drive {
        unsigned driven = 0;
        unsigned high = 0;
    };
    port_drive drive_on(char port) const;
    std::optional<double> volts_on(mcu_pin pin) const;
    /// Removes and returns the next typed byte for the UART. untyped() must not be 0.
    std::uint8_t take_typed();

    void reserve(const std::string& pin, use purpose) override;
    void reserve_uart() override;
    void set_pin(const std::string& pin, std::optional<bool> level) override;
    void set_voltage(const std::string& pin, double volts) override;
    bool is_high(const std::string& pin) override { return mcu.is_high(names_.at(pin)); }
    const sc_core::sc_event& pin_changed() const override { return changed_; }
    void type(std::string_view text) override;
    std::size_t untyped() const override { return typed_.size(); }

private:
    void put(mcu_pin pin, std::optional<double> volts);

    const pin_roles& roles_;
    bool active_ = false;
    std::map<std::string, mcu_pin> names_;
    std::map<char, unsigned> watched_;
    std::map<mcu_pin, double> volts_;
    std::deque<char> typed_;
    sc_core::sc_event changed_;
};

} // namespace tm16sim
