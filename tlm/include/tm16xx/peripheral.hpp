#pragma once

#include <tm16xx/detail/controller.hpp>
#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/registers.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx {

/// A chip on its board behind a small bus-to-serial controller, whose registers are in
/// registers.hpp. Only the socket has to be bound.
///
///     tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
///     bus.out.bind(panel.socket);
template <unsigned BusWidth = 32>
class peripheral : public serial_device {
public:
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    /// High while IRQ_STATUS & IRQ_ENABLE. It belongs to the controller: the chip has no such pin.
    optional_out<bool> irq{"irq"};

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
