#include "tm16sim/avr/family.hpp"

#include "harness/io/words.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::avr {

family family_of(std::string_view part) {
    // The first matching prefix is used, so a longer prefix must come before a shorter one.
    constexpr std::pair<std::string_view, family> prefixes[] = {
        {"atmega1280", family::mega2560}, {"atmega2560", family::mega2560},
        {"atmega1281", family::mega1281}, {"atmega128rf", family::mega1281},
        {"atmega1284", family::mega644},  {"atmega128", family::mega128},
        {"atmega164", family::mega644},   {"atmega324", family::mega644},
        {"atmega644", family::mega644},   {"atmega32u", family::mega32u4},
        {"atmega48", family::mega328},    {"atmega88", family::mega328},
        {"atmega168", family::mega328},   {"atmega328", family::mega328},
        {"atmega16", family::mega32},     {"atmega32", family::mega32},
        {"atmega8", family::mega8},       {"at90usb", family::usb162},
        {"attiny13", family::tiny13},     {"attiny2313", family::tiny2313},
        {"attiny4313", family::tiny2313}, {"attiny24", family::tiny84},
        {"attiny44", family::tiny84},     {"attiny84", family::tiny84},
        {"attiny", family::tiny85}};
    for (const auto& [prefix, found] : prefixes) {
        if (starts_with(part, prefix)) {
            return found;
        }
    }
    return family::mega1281;
}

bool is_one_of(family subject, std::initializer_list<family> families) {
    return std::find(families.begin(), families.end(), subject) != families.end();
}

bool is_classic(family subject) {
    return is_one_of(subject, {family::mega8, family::mega32, family::mega128});
}

bool is_tiny(family subject) {
    return is_one_of(subject, {family::tiny13, family::tiny2313, family::tiny84, family::tiny85});
}

std::uint16_t prescaler_control_of(family subject) {
    switch (subject) {
    case family::mega8:
    case family::mega32:
        return 0x50;
    case family::mega128:
        return 0x40;
    case family::tiny13:
        return 0x48;
    case family::tiny85:
        return 0x4C;
    default:
        return 0x43;
    }
}

} // namespace tm16sim::avr
