#pragma once

#include "harness/boards/chip_type.hpp"
#include "tm16sim/cpu/pin_roles.hpp"

#include <tm16xx/serial_device.hpp>

#include <functional>
#include <memory>

namespace tm16sim {

/// How an MCU drives a pin: low, high, released, or released with its internal pull-up on.
using pin_state = tm16xx::drive;

/// Connects the pins of an MCU to a panel (the simulated chip and its board), and models the wires,
/// pull-ups and resistors between them. A "wired" pin is an MCU pin that is connected to the chip.
/// The MCU calls pins_changed() when a wired pin has changed, and level() to read a wired input.
///
/// Each `ahead` argument is the MCU's local time, which is its offset from the kernel's time. The
/// sum of the two times must never decrease from one call to the next.
class panel_adapter {
public:
    using pin_reader = std::function<pin_state(mcu_pin)>;

    /// Builds the adapter and a panel named "panel". The panel has one display module (a chip with
    /// its LEDs and keys) for each STB pin in `roles`, or a single module if the chip has no STB.
    /// `roles` must outlive the adapter.
    static std::unique_ptr<panel_adapter> make(const chip_type& chip,
                                               const tm16xx::config& settings,
                                               const pin_roles& roles, pin_reader state_of);

    virtual ~panel_adapter() = default;

    virtual tm16xx::device& device() = 0;

    /// Returns whether the panel can queue edges for a later time. If it cannot, `ahead` must be
    /// zero in pins_changed().
    virtual bool queues_edges() const = 0;

    /// Passes the state of the wired pins on to the panel. If the MCU's timing is an estimate,
    /// `slack` is how much longer a real MCU might have taken since the previous call.
    virtual void pins_changed(const sc_core::sc_time& ahead, tm16xx::picoseconds slack) = 0;

    /// Returns the level of a wired pin that the MCU does not drive. A floating net reads low.
    virtual bool level(mcu_pin pin, const sc_core::sc_time& ahead) = 0;
};

} // namespace tm16sim
