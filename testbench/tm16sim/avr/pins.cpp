#include "tm16sim/avr/pins.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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

bool is_atmega(std::string_view part, std::initializer_list<std::string_view> numbers) {
    const std::string_view base = part.substr(0, part.find_last_of("0123456789") + 1);
    return std::any_of(numbers.begin(), numbers.end(), [base](std::string_view number) {
        return base == fmt::format("atmega{}", number);
    });
}

bool fits_uno(std::string_view part) {
    return is_atmega(part, {"8", "48", "88", "168", "328"});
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
    throw user_error{in_quotes(text) + " is neither a port pin such as PB5 nor one of the Uno's, " +
                     "0 to 19 and A0 to A5"};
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

std::optional<unsigned> adc_channel_of(pin place, std::string_view part) {
    if (part == "attiny2313" || part == "attiny2313a" || part == "attiny4313") {
        return std::nullopt;
    }
    if (starts_with(part, "attiny") && part.back() != '4') {
        constexpr std::array<std::optional<unsigned>, 8> channels{{{}, {}, 1, 3, 2, 0}};
        return place.port == 'B' ? channels.at(place.bit) : std::nullopt;
    }
    const bool on_a =
        starts_with(part, "attiny") || is_atmega(part, {"16", "32", "164", "324", "644", "1284"});
    const char port = fits_uno(part) ? 'C' : on_a ? 'A' : 'F';
    return place.port == port ? std::optional{place.bit} : std::nullopt;
}

spi_pins spi_pins_of(std::string_view part) {
    if (fits_uno(part)) {
        return {{'B', 5}, {'B', 3}, {'B', 4}};
    }
    if (is_atmega(part, {"16", "32", "164", "324", "644", "1284"})) {
        return {{'B', 7}, {'B', 5}, {'B', 6}};
    }
    return {{'B', 1}, {'B', 2}, {'B', 3}};
}

} // namespace tm16sim::avr
