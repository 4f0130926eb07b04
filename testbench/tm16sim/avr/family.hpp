#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace tm16sim::avr {

/// A group of AVR types that have the same layout of registers and pins.
enum class family {
    mega8,
    mega32, ///< The ATmega16 and 32.
    mega128,
    mega328,  ///< The ATmega48 to 328.
    mega644,  ///< The ATmega164 to 1284.
    mega1281, ///< The ATmega1281, 128RFA1 and 128RFR2.
    mega2560, ///< The ATmega1280 and 2560.
    mega32u4,
    usb162,
    tiny13,
    tiny2313, ///< The ATtiny2313 and 4313.
    tiny84,   ///< The ATtiny24 to 84.
    tiny85,   ///< The ATtiny25 to 85.
};

/// Returns the family of an MCU. `part` is simavr's name for the MCU, in lower case.
family family_of(std::string_view part);

bool is_one_of(family subject, std::initializer_list<family> families);
/// Returns true for the "classic" ATmega8, 16, 32 and 128, which have an older register layout.
bool is_classic(family subject);
bool is_tiny(family subject);

/// Returns the data address of the register that resets the timers' prescalers. That register is
/// SFIOR on the classic MCUs, and GTCCR on the others.
std::uint16_t prescaler_control_of(family subject);

} // namespace tm16sim::avr
