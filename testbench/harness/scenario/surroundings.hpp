#pragma once

#include <systemc>

#include <optional>
#include <string>

namespace tm16sim {

/// The interface through which a scenario plays the role of the circuit around the MCU. The
/// scenario can drive and watch the MCU pins that are not wired to the panel, and send text to the
/// MCU's UART. Every call applies at the current time of the SystemC kernel.
class surroundings {
public:
    enum class use { drive, watch, analog };

    virtual ~surroundings() = default;

    /// Announces, before the run, that a pin will be used. Throws a user_error without a file or
    /// line if the MCU has no such pin, or if the pin cannot be used for `purpose`.
    virtual void reserve(const std::string& pin, use purpose) = 0;
    /// Announces, before the run, that type() may be called.
    virtual void reserve_uart() {}

    /// Drives a pin high or low, or releases the pin if `level` is empty.
    virtual void set_pin(const std::string& pin, std::optional<bool> level) = 0;
    virtual void set_voltage(const std::string& pin, double volts) = 0;
    virtual bool is_high(const std::string& pin) = 0;
    /// Returns an event that is notified when the logic level of a watched pin may have changed.
    virtual const sc_core::sc_event& pin_changed() const = 0;

    /// Queues text for the UART. Once its receiver is enabled, the UART receives the text at its
    /// baud rate.
    virtual void type(std::string_view text) = 0;
    /// Returns the number of queued bytes that the UART has not received yet.
    virtual std::size_t untyped() const = 0;
};

} // namespace tm16sim
