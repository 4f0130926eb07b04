#include <tm16xx/detail/gpio_registers.hpp>

#include "serial_master.hpp"
#include <tm16xx/kernel.hpp>
#include <tm16xx/registers.hpp>

#include <algorithm>
#include <stdexcept>

namespace tm16xx::detail {

namespace gpio = registers::gpio;

gpio_registers::gpio_registers(std::vector<serial_device*> devices)
    : register_file{{
          {gpio::output, 4, access_rights::read_write},
          {gpio::direction, 4, access_rights::read_write},
          {gpio::input, 4, access_rights::read},
          {gpio::pull_up, 4, access_rights::read_write},
      }},
      devices_{std::move(devices)} {
    if (devices_.empty() || devices_.size() > 30 ||
        std::count(devices_.begin(), devices_.end(), nullptr) != 0) {
        throw std::invalid_argument{"a gpio_port takes 1 to 30 devices, none of them null"};
    }
}

std::uint32_t& gpio_registers::stored(unsigned offset) {
    return offset == gpio::output ? output_ : offset == gpio::direction ? direction_ : pull_up_;
}

void gpio_registers::perform(register_access& access, sc_core::sc_time& delay) {
    if (!access.write) {
        access.answer(access.offset == gpio::input ? input(delay) : stored(access.offset));
    } else if (std::uint32_t& value = stored(access.offset); access.merged(value) != value) {
        value = access.merged(value);
        drive(delay);
    }
}

bool gpio_registers::perform_dbg(register_access& access) {
    if (access.write) {
        return false; // It would move the pins.
    }
    sc_core::sc_time none;
    perform(access, none);
    return true;
}

std::uint32_t gpio_registers::input(const sc_core::sc_time& delay) const {
    // The chips read a released CLK or STB as high, and so does this port.
    std::uint32_t levels = (output_ & direction_) | (pull_up_ & ~direction_);
    levels |= (gpio::clk_pin | (gpio::stb_pin(0) * ((1U << devices_.size()) - 1))) & ~direction_;

    // DIO is one wire: any pull-up lifts it, and any chip pulls it low.
    bool lifted = false;
    bool pulled_low = false;
    for (const serial_device* device : devices_) {
        const picoseconds time = device->master().begin(delay);
        lifted = lifted || device->link().dio_ahead(time);
        pulled_low = pulled_low || device->link().ahead().serial().pulls_low(time);
    }
    return (levels & ~gpio::dio_pin) | (lifted && !pulled_low ? gpio::dio_pin : 0);
}

void gpio_registers::drive(sc_core::sc_time& delay) {
    // All chips get the change at the same time, and each has the others' pull-ups on its DIO.
    bool pulled_up = (pull_up_ & gpio::dio_pin) != 0;
    for (const serial_device* device : devices_) {
        pulled_up = pulled_up || device->link().pulled_up();
        delay = std::max(delay, to_sc_time(device->master().next_change(delay) - now()));
    }
    const auto high = [&](std::uint32_t pin) { return ((output_ | ~direction_) & pin) != 0; };
    const dio_level dio = (direction_ & gpio::dio_pin) == 0 ? dio_level::released
                          : high(gpio::dio_pin)             ? dio_level::high
                                                            : dio_level::low;
    for (unsigned index = 0; index < devices_.size(); ++index) {
        devices_[index]->master().drive(
            {high(gpio::stb_pin(index)), high(gpio::clk_pin), dio, pulled_up}, delay);
    }
}

} // namespace tm16xx::detail
