#pragma once

#include "tm16sim/avr/family.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::avr {

using pin = mcu_pin;

/// Returns whether the MCU has the pinout of the Arduino Uno's ATmega328P.
bool fits_uno(std::string_view part);

/// Parses a pin's name, in any letter case. The name is a port pin such as "PB5" or, if fits_uno()
/// is true, an Arduino pin such as "13", "D13" or "A0". For any other name, it throws a user_error
/// that does not say which option or file the name came from.
pin parse_pin(std::string_view text, std::string_view part);

/// Returns a pin's name for a message: "PB5", or "PB5 (Arduino 13)" if the MCU fits an Uno.
std::string describe(pin place, std::string_view part);

/// Returns the ADC's input pins, in the order of their channel numbers.
std::vector<pin> adc_pins_of(family kind);

struct spi_pins {
    pin sck;
    pin mosi;
    pin miso;
    pin ss;
};

/// Returns the SPI's pins. The result is meaningful only for a family that has an SPI.
spi_pins spi_pins_of(family kind);

struct usart_pins {
    pin rxd;
    pin txd;
};

/// Returns the pins of a USART. `name` must be a USART that the MCU has, such as "USART0".
usart_pins usart_pins_of(family kind, std::string_view name);

struct twi_pins {
    pin scl;
    pin sda;
};

twi_pins twi_pins_of(family kind);

} // namespace tm16sim::avr
