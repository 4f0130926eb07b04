#pragma once

/// @file
/// Declares `peripheral`, a chip with its LEDs and keys that you map on a TLM-2.0 bus.

#include <tm16xx/detail/controller.hpp>
#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/registers.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx {

/// A chip with its LEDs and keys, together with a memory-mapped serial controller that drives it.
///
/// Use this class if your platform has a TLM-2.0 bus, but no SPI or GPIO model to connect the chip
/// to. The controller turns register accesses into serial transactions. Its registers are listed in
/// the namespace `registers`. You must bind the socket. All other ports are optional.
///
///     tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
///     bus.out.bind(panel.socket);
///
/// @tparam BusWidth The width of the TLM-2.0 socket, in bits.
template <unsigned BusWidth = 32>
class peripheral : public serial_device {
public:
    /// The TLM-2.0 target socket. Addresses are relative to the start of the register block.
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    /// An optional interrupt output, which is high while bit 0 is set in both IRQ_STATUS and
    /// IRQ_ENABLE. The controller generates this interrupt. The real chip has no interrupt pin.
    optional_out<bool> irq{"irq"};

    /// Creates the peripheral with the chip variant that `descriptor` defines, such as
    /// chips::tm1628.
    peripheral(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
               const config& settings = {})
        : serial_device{name, descriptor, settings},
          controller_{"controller", *this, settings.pacing}, protocol_{"protocol", socket,
                                                                       controller_,
                                                                       settings.exact} {
        controller_.irq.bind(irq);
    }

private:
    void on_reset() override {
        serial_device::on_reset();
        controller_.reset();
    }

    detail::controller controller_;
    detail::target_protocol protocol_;
};

} // namespace tm16xx
