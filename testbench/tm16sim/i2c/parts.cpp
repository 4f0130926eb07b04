// This file parses the value of the --i2c option, and creates the devices that it lists.

#include "tm16sim/i2c/parts.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/i2c/clock_chip.hpp"
#include "tm16sim/i2c/eeprom.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <ctime>
#include <map>
#include <optional>
#include <utility>

namespace tm16sim::i2c {

namespace {

constexpr unsigned first_eeprom_address = 0x50;

constexpr std::array<std::pair<std::string_view, eeprom::type>, 10> eeprom_types{{
    {"24c01", {128, 8}},
    {"24c02", {256, 8}},
    {"24c04", {512, 16}},
    {"24c08", {1024, 16}},
    {"24c16", {2048, 16}},
    {"24c32", {4096, 32}},
    {"24c64", {8192, 32}},
    {"24c128", {16384, 64}},
    {"24c256", {32768, 64}},
    {"24c512", {65536, 128}},
}};

/// One entry of the --i2c list, which has the form NAME[@ADDRESS][=VALUE].
struct entry {
    std::string name;
    std::optional<std::string> address;
    std::optional<std::string> value;
};

/// A device, together with the first of its I2C addresses and the number of those addresses.
struct placed_part {
    std::unique_ptr<device> part;
    unsigned address;
    unsigned addresses;
};

[[noreturn]] void refuse(const std::string& cause) {
    throw user_error{"--i2c: " + cause};
}

/// Cuts `text` off at the first separator, and returns the text that followed the separator.
std::optional<std::string> cut_at(std::string_view& text, char separator) {
    const std::size_t at = text.find(separator);
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    return std::string{trim(std::exchange(text, text.substr(0, at)).substr(at + 1))};
}

entry parse_entry(std::string_view text) {
    entry found;
    found.value = cut_at(text, '=');
    found.address = cut_at(text, '@');
    found.name = lower_case(trim(text));
    // Accept Atmel's names, such as AT24C32, because most breakout boards are labelled with them.
    if (starts_with(found.name, "at24c")) {
        found.name.erase(0, 2);
    }
    return found;
}

std::optional<unsigned> parse_address(const std::string& given) {
    const std::string text = lower_case(given);
    const char* end = text.data() + text.size();
    unsigned address = 0;
    const auto [stopped, error] =
        std::from_chars(text.data() + (starts_with(text, "0x") ? 2 : 0), end, address, 16);
    return error == std::errc{} && stopped == end ? std::optional{address} : std::nullopt;
}

std::tm parse_clock_time(const std::string& text) {
    for (const char* form : {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                             "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
        std::tm time{};
        const char* end = strptime(text.c_str(), form, &time);
        const int given_day = time.tm_mday;
        if (end != nullptr && *end == '\0' && timegm(&time) >= 0 && time.tm_mday == given_day &&
            time.tm_year >= 100 && time.tm_year < 200) {
            return time;
        }
    }
    refuse(in_quotes(text) + " is not a time from 2000 to 2099, such as 2026-01-30T14:06:00");
}

placed_part make_clock(const entry& given, bus& wires, const std::function<double()>& seconds) {
    if (given.address && parse_address(*given.address) != clock_chip::address) {
        refuse(fmt::format("the {} is always at the address {:#04x}", given.name,
                           clock_chip::address));
    }
    return {std::make_unique<clock_chip>(
                given.name == "ds3231" ? clock_chip::type::ds3231 : clock_chip::type::ds1307,
                parse_clock_time(given.value.value_or("2000-01-01")), seconds,
                [&wires](const std::string& text) { wires.note(text); }),
            clock_chip::address, 1};
}

placed_part make_eeprom(const entry& given, eeprom::type type,
                        const std::function<double()>& seconds) {
    if (given.value) {
        refuse(fmt::format("the {0} starts erased and takes no value. For another address, "
                           "write {0}@0x54",
                           given.name));
    }
    const auto address = given.address ? parse_address(*given.address) : first_eeprom_address;
    std::vector<unsigned> choices;
    for (unsigned pins = 0; pins < 8; pins += type.bus_addresses()) {
        choices.push_back(first_eeprom_address + pins);
        if (address == choices.back()) {
            return {std::make_unique<eeprom>(type, choices.back(), seconds), choices.back(),
                    type.bus_addresses()};
        }
    }
    refuse(fmt::format("{} is not a 7-bit address of the {}, which can be at {:#04x}",
                       in_quotes(given.address.value_or("")), given.name,
                       fmt::join(choices, ", ")));
}

placed_part make_part(const entry& given, bus& wires, const std::function<double()>& seconds) {
    std::vector<std::string> names{"ds1307", "ds3231"};
    if (given.name == names[0] || given.name == names[1]) {
        return make_clock(given, wires, seconds);
    }
    for (const auto& [name, type] : eeprom_types) {
        if (given.name == name) {
            return make_eeprom(given, type, seconds);
        }
        names.emplace_back(name);
    }
    refuse(unknown_word("device", given.name, names));
}

} // namespace

void attach_parts(bus& wires, std::string_view list, const std::function<double()>& seconds) {
    std::map<unsigned, std::string> owners;
    for (const std::string_view text : split(list, ',')) {
        const entry given = parse_entry(text);
        placed_part made = make_part(given, wires, seconds);
        for (unsigned address = made.address; address < made.address + made.addresses; ++address) {
            if (const auto [owner, is_new] = owners.emplace(address, given.name); !is_new) {
                refuse(
                    fmt::format("the {} and the {} would both answer at {:#04x}{}", owner->second,
                                given.name, address,
                                address == clock_chip::address
                                    ? ""
                                    : ". Move one of them to another address, as in 24c32@0x57"));
            }
        }
        wires.attach(std::move(made.part));
    }
}

} // namespace tm16sim::i2c
