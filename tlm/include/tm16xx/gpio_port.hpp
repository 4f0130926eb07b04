#pragma once

/// @file
/// Declares `gpio_port`, a memory-mapped GPIO block through which firmware can bit-bang the chips.

#include <tm16xx/detail/gpio_registers.hpp>
#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/registers.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx {

/// A memory-mapped GPIO block for firmware that bit-bangs the STB, CLK and DIO pins.
///
/// The registers are listed in the namespace registers::gpio. You can connect several devices to
/// one port. They share the CLK and DIO pins, and each device has its own STB pin. A `peripheral`
/// can also be connected, because it is a serial_device.
///
///     tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
///     tm16xx::gpio_port<32> gpio{"gpio", {&panel}};
///     bus.out.bind(gpio.socket);
///
/// @tparam BusWidth The width of the TLM-2.0 socket, in bits.
template <unsigned BusWidth = 32>
class gpio_port : public sc_core::sc_module {
public:
    /// The TLM-2.0 target socket. Addresses are relative to the start of the register block.
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    /// Creates a port that is connected to 1 to 30 devices.
    ///
    /// If any device uses abstraction::wires, b_transport() calls wait(), because that abstraction
    /// level requires it.
    ///
    /// Only `exact` and `level` are used from `settings`. `exact` makes b_transport() wait for the
    /// annotated delay. `level` is only a check, because the port always works at its devices'
    /// abstraction level. If `level` is abstraction::wires and a device uses another level, the
    /// constructor throws std::invalid_argument.
    gpio_port(const sc_core::sc_module_name& name, std::vector<serial_device*> devices,
              const config& settings = {})
        : sc_module{name}, registers_{std::move(devices), settings.level}, protocol_{
                                                                               "protocol", socket,
                                                                               registers_,
                                                                               settings.exact} {}

private:
    detail::gpio_registers registers_;
    detail::target_protocol protocol_;
};

} // namespace tm16xx
