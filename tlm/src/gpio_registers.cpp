#include <tm16xx/detail/gpio_registers.hpp>

#include "serial_master.hpp"
#include <tm16xx/kernel.hpp>
#include <tm16xx/registers.hpp>

#include <algorithm>
#include <stdexcept>

namespace tm16xx::detail {

namespace gpio = registers::gpio;

gpio_registers::gpio_registers(std::vector<serial_device*> devices, abstraction level)
    : register_file{{
          {gpio::output, 4, access_rights::read_write},
          {gpio::direction, 4, access_rights::read_write},
          {gpio::input, 4, access_rights::read},
          {gpio::pull_up, 4, access_rights::read_write},
      }},
      devices_{std::move(devices)} {
    if (devices_.empty() || devices_.size() > 30 ||
        std::count(devices_.begin(), devices_.end(), nullptr) != 0) {
        throw std::invalid_argument{
            "a gpio_port needs 1 to 30 devices, and no pointer to a device may be null"};
    }
    for (const serial_device* device : devices_) {
        if (level == abstraction::wires && !device->link().waits()) {
            throw std::invalid_argument{
                std::string{
                    "this gpio_port has config::level set to abstraction::wires, but its device "} +
                device->name() + " does not. Give the device the same level."};
        }
    }
    // All chips share one DIO wire, so a pull-up at any chip pulls the wire up for every chip.
    const auto pulls_up = [](const serial_device* device) {
        return device->descriptor().dio_pull_up || device->wiring().dio_pull_up;
    };
    chips_pull_up_ = std::any_of(devices_.begin(), devices_.end(), pulls_up);
    for (serial_device* device : devices_) {
        if (chips_pull_up_ && !pulls_up(device)) {
            device->set_pins(drive::released, drive::released, drive::pulled_up, {});
        }
    }
}

bool gpio_registers::waits() const {
    return std::any_of(devices_.begin(), devices_.end(),
                       [](const serial_device* device) { return device->link().waits(); });
}

std::uint32_t& gpio_registers::stored(unsigned offset) {
    return offset == gpio::output ? output_ : offset == gpio::direction ? direction_ : pull_up_;
}

void gpio_registers::perform(register_access& access, sc_core::sc_time& delay) {
    if (!access.write) {
        access.answer(access.offset == gpio::input ? input(read_dio(delay))
                                                   : stored(access.offset));
    } else if (std::uint32_t& value = stored(access.offset); access.merged(value) != value) {
        value = access.merged(value);
        set_pins(delay);
    }
}

bool gpio_registers::perform_dbg(register_access& access) {
    if (access.write) {
        return false; // A write would change the pins, and a debug access must have no side effect.
    }
    const bool dio = std::all_of(devices_.begin(), devices_.end(), [](const serial_device* device) {
        return device->link().dio(device->master().begin(sc_core::SC_ZERO_TIME));
    });
    access.answer(access.offset == gpio::input ? input(dio) : stored(access.offset));
    return true;
}

bool gpio_registers::read_dio(sc_core::sc_time& delay) const {
    bool dio = true;
    for (serial_device* device : devices_) {
        dio = device->read_dio(delay) && dio;
    }
    return dio;
}

std::uint32_t gpio_registers::input(bool dio) const {
    // The chips read a released CLK or STB as high, and so does this port.
    std::uint32_t levels = (output_ & direction_) | (pull_up_ & ~direction_);
    levels |= (gpio::clk_pin | (gpio::stb_pin(0) * ((1U << devices_.size()) - 1))) & ~direction_;
    return (levels & ~gpio::dio_pin) | (dio ? gpio::dio_pin : 0);
}

drive gpio_registers::drive_of(std::uint32_t pin) const {
    if ((direction_ & pin) != 0) {
        return (output_ & pin) != 0 ? drive::high : drive::low;
    }
    const bool pulled_up = (pull_up_ & pin) != 0 || (pin == gpio::dio_pin && chips_pull_up_);
    return pulled_up ? drive::pulled_up : drive::released;
}

void gpio_registers::set_pins(sc_core::sc_time& delay) {
    // All chips must see the pins change at the same time, so wait until no device is busy. Also
    // keep at least 1 ns between two changes, so that a trace shows both.
    delay = std::max(delay, to_sc_time(next_change_ - now()));
    for (const serial_device* device : devices_) {
        delay = std::max(delay, device->busy_for());
    }
    next_change_ = from_sc_time(sc_core::sc_time_stamp() + delay) + std::chrono::nanoseconds{1};
    for (unsigned index = 0; index < devices_.size(); ++index) {
        devices_[index]->set_pins(drive_of(gpio::stb_pin(index)), drive_of(gpio::clk_pin),
                                  drive_of(gpio::dio_pin), delay);
    }
}

} // namespace tm16xx::detail
