#pragma once

#include "harness/boards/chip_type.hpp"
#include "tm16sim/cpu/pin_roles.hpp"

#include <tm16xx/serial_device.hpp>

#include <functional>
#include <memory>

namespace tm16sim {

/// What an MCU does with a pin.
using pin_state = tm16xx::drive;

/// Joins the pins of an MCU to a panel, with the wires, pull-ups and resistors between them. The
/// MCU tells it when a wired pin has changed, and asks it for the level of a wired input.
///
/// Each `ahead` is how far the MCU is ahead of the kernel. It never decreases in absolute time.
class panel_adapter {
public:
    using pin_reader = std::function<pin_state(mcu_pin)>;

    /// Builds the panel, under the name "panel", with a module for each STB of `roles`, or one
    /// module if the chip has no STB. `roles` must outlive the adapter.
    static std::unique_ptr<panel_adapter> make(const chip_type& chip,
                                               const tm16xx::config& settings,
                                               const pin_roles& roles, pin_reader state_of);

    virtual ~panel_adapter() = default;

    virtual tm16xx::device& device() = 0;

    /// Whether `ahead` may be other than zero in pins_changed().
    virtual bool queues_edges() const = 0;

    /// Passes the state of the wired pins on to the panel. An MCU whose timing is an estimate may
    /// have taken `slack` longer since the last call.
    virtual void pins_changed(const sc_core::sc_time& ahead, tm16xx::picoseconds slack) = 0;

    /// Returns the level of a wired pin that the MCU does not drive. A floating net reads low.
    virtual bool level(mcu_pin pin, const sc_core::sc_time& ahead) = 0;
};

} // namespace tm16sim
