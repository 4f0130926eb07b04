#pragma once

#include <tm16xx/detail/gpio_registers.hpp>
#include <tm16xx/detail/target_protocol.hpp>
#include <tm16xx/registers.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx {

/// A GPIO port for firmware that bit-bangs the pins, with the registers of registers.hpp. Its chips
/// share CLK and DIO and have an STB each. A peripheral can be one of them.
///
///     tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
///     tm16xx::gpio_port<32> gpio{"gpio", {&panel}};
///     bus.out.bind(gpio.socket);
template <unsigned BusWidth = 32>
class gpio_port : public sc_core::sc_module {
public:
    tlm::tlm_target_socket<BusWidth> socket{"socket"};

    /// Takes 1 to 30 devices. The port waits, as the level `wires` requires, if any device is at
    /// that level. Throws std::invalid_argument if `settings` ask for `wires` and a device is not
    /// at that level. Of the other settings, only config::exact applies.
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
