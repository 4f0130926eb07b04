#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace tm16sim::avr {

/// Parts whose registers and pins are laid out alike.
enum class family {
    mega8,
    mega32, ///< Also the ATmega16.
    mega128,
    mega328,  ///< The ATmega48 to 328.
    mega644,  ///< The ATmega164 to 1284.
    mega1281, ///< Also the ATmega128RFA1 and 128RFR2.
    mega2560, ///< Also the ATmega1280.
    mega32u4,
    usb162,
    tiny13,
    tiny2313, ///< Also the ATtiny4313.
    tiny84,   ///< The ATtiny24 to 84.
    tiny85,   ///< The ATtiny25 to 85.
};

/// `part` is one of simavr's names, in lower case.
family family_of(std::string_view part);

bool is_one_of(family subject, std::initializer_list<family> families);
/// The ATmega8, 16, 32 and 128, which came before the extended register layout.
bool is_classic(family subject);
bool is_tiny(family subject);

/// Returns the data address of GTCCR, or of SFIOR on the classic parts.
std::uint16_t prescaler_control_of(family subject);

} // namespace tm16sim::avr
