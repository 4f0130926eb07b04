#pragma once

#include "tm16sim/avr/family.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::avr {

using pin = mcu_pin;

bool fits_uno(std::string_view part);

/// Reads "PB5" and, for the parts that fit an Uno, "13", "D13" or "A0", in any letter case. Throws
/// a user_error that holds only the cause.
pin parse_pin(std::string_view text, std::string_view part);

/// "PB5", or "PB5 (Arduino 13)" for the parts that fit an Uno.
std::string describe(pin place, std::string_view part);

/// The pins of the ADC's inputs, in the order of their channels.
std::vector<pin> adc_pins_of(family kind);

struct spi_pins {
    pin sck;
    pin mosi;
    pin miso;
    pin ss;
};

/// Where a part that has hardware SPI has it.
spi_pins spi_pins_of(family kind);

struct usart_pins {
    pin rxd;
    pin txd;
};

/// `name` is one that the part has, such as "USART0".
usart_pins usart_pins_of(family kind, std::string_view name);

struct twi_pins {
    pin scl;
    pin sda;
};

twi_pins twi_pins_of(family kind);

} // namespace tm16sim::avr
