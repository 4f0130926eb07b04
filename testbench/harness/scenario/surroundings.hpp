#pragma once

#include <systemc>

#include <optional>
#include <string>

namespace tm16sim {

/// What can be done to an MCU besides its panel. All of it is as of the kernel's time.
class surroundings {
public:
    enum class use { drive, watch, analog };

    virtual ~surroundings() = default;

    /// Called before the run, for each pin that the calls below will name. Throws a user_error that
    /// holds only the cause if the MCU has no such pin, or it cannot be used so.
    virtual void reserve(const std::string& pin, use purpose) = 0;
    /// Called before the run, if type() may be.
    virtual void reserve_uart() {}

    /// No level releases the pin.
    virtual void set_pin(const std::string& pin, std::optional<bool> level) = 0;
    virtual void set_voltage(const std::string& pin, double volts) = 0;
    virtual bool is_high(const std::string& pin) = 0;
    /// Tells that is_high() may have changed for a pin that is watched.
    virtual const sc_core::sc_event& pin_changed() const = 0;

    /// Queues text for the UART, which takes it at its baud rate once its receiver is on.
    virtual void type(std::string_view text) = 0;
    /// How many bytes of that still wait.
    virtual std::size_t untyped() const = 0;
};

} // namespace tm16sim
