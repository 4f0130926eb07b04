#pragma once

#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/detail/tc8168_controller.hpp>
#include <tm16xx/tc8168_device.hpp>
#include <tm16xx/tc8168_registers.hpp>

namespace tm16xx {

/// A board's chain of TC8168s behind a small bus-to-serial controller, whose registers are in
/// tc8168_registers.hpp. Only the socket has to be bound.
///
///     tm16xx::tc8168_peripheral<32> panel{"panel", tm16xx::chips::tc8168};
///     bus.out.bind(panel.socket);
template <unsigned BusWidth = 32>
class tc8168_peripheral : public tc8168_device {
public:
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    tc8168_peripheral(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                      const config& settings = {})
        : tc8168_device{name, descriptor, settings},
          controller_{*this}, protocol_{"protocol", socket, controller_, settings.exact} {}

private:
    void on_reset() override {
        tc8168_device::on_reset();
        controller_.reset();
    }

    detail::tc8168_controller controller_;
    detail::target_protocol protocol_;
};

} // namespace tm16xx
