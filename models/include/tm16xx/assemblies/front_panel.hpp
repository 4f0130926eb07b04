#pragma once

/// @file
/// Declares `front_panel`, the device for a platform that drives the serial pins with signals.

#include <tm16xx/assemblies/chip_device.hpp>
#include <tm16xx/basics/pins.hpp>

namespace tm16xx {
namespace detail {
class wired_chip;
}

/// A chip with its keys, its LEDs and a protocol checker, which you connect through signals.
///
/// Use this class if your platform or RTL has signals for STB, CLK and DIO. The ports are described
/// in serial_pins. Several panels can share one CLK signal and one resolved DIO signal, as long as
/// each panel has its own STB signal.
class front_panel : public chip_device, public serial_pins {
public:
    /// Creates a panel with the chip variant that `descriptor` defines, such as chips::tm1628.
    front_panel(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                const config& settings = {});
    ~front_panel() override;

    /// Tells the panel that the host (the controller that drives the pins) samples DIO at `delay`
    /// from now. That time must be before the host's next edge on any of the pins.
    ///
    /// Calling this function is optional. It enables rule::early_sample, which the panel cannot
    /// check otherwise, because a signal does not show when it is read.
    void host_reads_dio(const sc_core::sc_time& delay = sc_core::SC_ZERO_TIME);

    // These two functions are documented in the base class, chip_device.
    chip_state save() override;
    void restore(const chip_state& state) override;

private:
    void before_end_of_elaboration() override;
    void catch_up() override;
    void keys_changed() override;
    void listen();

    std::unique_ptr<detail::wired_chip> parts_;
};

} // namespace tm16xx
