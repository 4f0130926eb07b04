#pragma once

#include "tm16sim/cpu/mcu_pin.hpp"

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim::avr {

using pin = mcu_pin;

/// Whether `part` is one of these ATmegas, with any letters after its number.
bool is_atmega(std::string_view part, std::initializer_list<std::string_view> numbers);
bool fits_uno(std::string_view part);

/// Reads "PB5" and, for the parts that fit an Uno, "13", "D13" or "A0", in any letter case. Throws
/// a user_error that holds only the cause.
pin parse_pin(std::string_view text, std::string_view part);

/// "PB5", or "PB5 (Arduino 13)" for the parts that fit an Uno.
std::string describe(pin place, std::string_view part);

std::optional<unsigned> adc_channel_of(pin place, std::string_view part);

struct spi_pins {
    pin sck;
    pin mosi;
    pin miso;
};

/// Where a part that has hardware SPI has it.
spi_pins spi_pins_of(std::string_view part);

} // namespace tm16sim::avr
