#pragma once

/// @file
/// Declares `tc8168_peripheral`, a chain of TC8168 chips that you map on a TLM-2.0 bus.

#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/detail/tc8168_controller.hpp>
#include <tm16xx/tc8168_device.hpp>
#include <tm16xx/tc8168_registers.hpp>

namespace tm16xx {

/// A chain of TC8168 chips with their LEDs and keys, together with a memory-mapped serial
/// controller that drives them.
///
/// The controller's registers are listed in the namespace registers::tc8168. You must bind the
/// socket. All other ports are optional.
///
///     tm16xx::tc8168_peripheral<32> panel{"panel", tm16xx::chips::tc8168};
///     bus.out.bind(panel.socket);
///
/// @tparam BusWidth The width of the TLM-2.0 socket, in bits.
template <unsigned BusWidth = 32>
class tc8168_peripheral : public tc8168_device {
public:
    /// The TLM-2.0 target socket. Addresses are relative to the start of the register block.
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    /// Creates the peripheral. Only config::board, config::severities and config::exact are used
    /// from `settings`.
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
