#include "tm16sim/avr/pins.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

namespace tm16sim::avr {
namespace {

constexpr unsigned uno_pin_count = 20;
constexpr unsigned first_analog_pin = 14;

pin uno_pin(unsigned number) {
    if (number < 8) {
        return {'D', number};
    }
    return number < first_analog_pin ? pin{'B', number - 8} : pin{'C', number - first_analog_pin};
}

std::string uno_name(unsigned number) {
    return number < first_analog_pin ? std::to_string(number)
                                     : fmt::format("A{}", number - first_analog_pin);
}

} // namespace

bool fits_uno(std::string_view part) {
    return is_one_of(family_of(part), {family::mega8, family::mega328});
}

pin parse_pin(std::string_view text, std::string_view part) {
    const std::string name = lower_case(trim(text));
    if (name.size() == 3 && name[0] == 'p' && name[1] >= 'a' && name[1] <= 'z' && name[2] >= '0' &&
        name[2] <= '7') {
        return {static_cast<char>(name[1] - 'a' + 'A'), static_cast<unsigned>(name[2] - '0')};
    }
    if (!fits_uno(part)) {
        throw user_error{fmt::format("{} is not a port pin such as PB5; Arduino numbers are for "
                                     "the Uno's ATmega328P, and this is an {}",
                                     in_quotes(text), part)};
    }
    for (unsigned number = 0; number < uno_pin_count; ++number) {
        if (name == std::to_string(number) || name == fmt::format("d{}", number) ||
            name == lower_case(uno_name(number))) {
            return uno_pin(number);
        }
    }
    throw user_error{in_quotes(text) + " is neither a port pin such as PB5 nor an Uno pin " +
                     "(0 to 19, or A0 to A5)"};
}

std::string describe(pin place, std::string_view part) {
    std::string name = fmt::format("P{}{}", place.port, place.bit);
    for (unsigned number = 0; number < uno_pin_count; ++number) {
        if (uno_pin(number) == place && fits_uno(part)) {
            name += fmt::format(" (Arduino {})", uno_name(number));
        }
    }
    return name;
}

std::vector<pin> adc_pins_of(family kind) {
    const auto whole = [](std::string_view ports) {
        std::vector<pin> found;
        for (unsigned n = 0; n < 8 * ports.size(); ++n) {
            found.push_back({ports[n / 8], n % 8});
        }
        return found;
    };
    switch (kind) {
    case family::tiny2313:
    case family::usb162:
        return {};
    case family::tiny13:
    case family::tiny85:
        return {{'B', 5}, {'B', 2}, {'B', 4}, {'B', 3}};
    case family::mega8:
    case family::mega328:
        return whole("C");
    case family::mega32:
    case family::mega644:
    case family::tiny84:
        return whole("A");
    case family::mega2560:
        return whole("FK");
    case family::mega32u4: {
        std::vector<pin> found = whole("F");
        found.insert(found.end(), {{'D', 4}, {'D', 6}, {'D', 7}, {'B', 4}, {'B', 5}, {'B', 6}});
        return found;
    }
    default:
        return whole("F");
    }
}

spi_pins spi_pins_of(family kind) {
    if (is_one_of(kind, {family::mega8, family::mega328})) {
        return {{'B', 5}, {'B', 3}, {'B', 4}, {'B', 2}};
    }
    if (is_one_of(kind, {family::mega32, family::mega644})) {
        return {{'B', 7}, {'B', 5}, {'B', 6}, {'B', 4}};
    }
    return {{'B', 1}, {'B', 2}, {'B', 3}, {'B', 0}};
}

usart_pins usart_pins_of(family kind, std::string_view name) {
    if (name == "USART0") {
        const bool is_on_e = is_one_of(kind, {family::mega128, family::mega1281, family::mega2560});
        return {{is_on_e ? 'E' : 'D', 0}, {is_on_e ? 'E' : 'D', 1}};
    }
    if (name == "USART1") {
        return {{'D', 2}, {'D', 3}};
    }
    const char port = name == "USART2" ? 'H' : 'J';
    return {{port, 0}, {port, 1}};
}

twi_pins twi_pins_of(family kind) {
    if (is_one_of(kind, {family::mega8, family::mega328})) {
        return {{'C', 5}, {'C', 4}};
    }
    const char port = is_one_of(kind, {family::mega32, family::mega644}) ? 'C' : 'D';
    return {{port, 0}, {port, 1}};
}

} // namespace tm16sim::avr
