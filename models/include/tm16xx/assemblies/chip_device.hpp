#pragma once

/// @file
/// Declares `chip_device`, the base class of the devices for all chips except the TC8168.

#include <tm16xx/assemblies/device.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

#include <memory>

namespace tm16xx {
namespace detail {
class board_monitor;
}

/// A `device` whose chip has display RAM and multiplexes the LEDs by itself. Every supported chip
/// except the TC8168 is of this kind.
///
/// This is the base class of front_panel, serial_device and peripheral. It adds save() and
/// restore() to the interface of `device`.
class chip_device : public device {
public:
    ~chip_device() override;

    /// Returns the descriptor, which is the data that defines this chip variant.
    const chip_descriptor& descriptor() const;

    /// Returns the chip's state at sc_time_stamp(). The state does not include traffic that a
    /// temporally decoupled initiator has already sent for a later time.
    virtual chip_state save() = 0;
    /// Loads a state from save() or state_after() into the chip. Throws std::invalid_argument if
    /// this chip variant cannot be in that state.
    virtual void restore(const chip_state& state) = 0;

    // The following functions are documented in the base class, `device`.
    const board& wiring() const final;
    void set_key(std::string_view key, bool pressed) final;
    tm16xx::picture picture() final;
    const sc_core::sc_event& picture_changed() override;
    const std::vector<finding>& findings() final;
    std::vector<timing_margin> margins() final;
    std::optional<power_estimate> power() final;
    void finish() final;
    void on_frame(frame_listener listener) final;
    void power_cycle() final;

protected:
    /// Creates the device for the chip variant that `chip` defines.
    chip_device(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                const config& settings);

    /// Internal. Returns the object that tracks this device's keys, LEDs and findings.
    detail::board_monitor& monitor() const { return *monitor_; }

    /// Calls finish() when the simulation is stopped.
    void end_of_simulation() override { finish(); }

private:
    void add_trace(const trace_target& target, trace_signals signals) final;

    /// Passes all traffic up to the current simulation time to the monitor.
    virtual void catch_up() {}
    /// Tells the subclass that a key has been pressed or released.
    virtual void keys_changed() = 0;
    /// Returns true if the display will be on after all queued traffic has reached the chip.
    virtual bool display_on_ahead() const { return false; }

    std::unique_ptr<detail::board_monitor> monitor_;
};

} // namespace tm16xx
