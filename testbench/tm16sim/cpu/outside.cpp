#include "tm16sim/cpu/outside.hpp"

#include "harness/io/error.hpp"

namespace tm16sim {

unsigned outside::watched(char port) const {
    const auto found = watched_.find(port);
    return found == watched_.end() ? 0 : found->second;
}

outside::port_drive outside::drive_on(char port) const {
    port_drive found;
    for (const auto& [pin, volts] : volts_) {
        if (pin.port == port) {
            found.driven |= 1U << pin.bit;
            found.high |= volts >= mcu.supply / 2 ? 1U << pin.bit : 0;
        }
    }
    return found;
}

std::optional<double> outside::volts_on(mcu_pin pin) const {
    const auto found = volts_.find(pin);
    return found == volts_.end() ? std::nullopt : std::optional{found->second};
}

std::uint8_t outside::take_typed() {
    const char next = typed_.front();
    typed_.pop_front();
    return static_cast<std::uint8_t>(next);
}

void outside::reserve(const std::string& pin, use purpose) {
    const mcu_pin place = roles_.other_pin(pin, purpose != use::watch);
    if (purpose == use::analog && !mcu.is_analog(place)) {
        throw user_error{place.name() + " is not an input of the ADC"};
    }
    names_[pin] = place;
    if (purpose == use::watch) {
        watched_[place.port] |= 1U << place.bit;
    } else {
        active_ = true;
    }
}

void outside::reserve_uart() {
    active_ = true;
}

void outside::set_pin(const std::string& pin, std::optional<bool> level) {
    put(names_.at(pin), level ? std::optional{*level ? mcu.supply : 0.0} : std::nullopt);
}

void outside::set_voltage(const std::string& pin, double volts) {
    put(names_.at(pin), volts);
}

void outside::put(mcu_pin pin, std::optional<double> volts) {
    if (volts) {
        volts_[pin] = *volts;
    } else {
        volts_.erase(pin);
    }
    mcu.input_changed(pin);
}

void outside::type(std::string_view text) {
    typed_.insert(typed_.end(), text.begin(), text.end());
    mcu.text_typed();
}

} // namespace tm16sim
