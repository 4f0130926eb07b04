#include "logic/wording.hpp"

#include "logic/command_set.hpp"

#include <bitset>
#include <cctype>

namespace tm16xx::detail {
namespace {

std::string meaning_of_command(command given, const chip_descriptor& chip) {
    switch (given.kind()) {
    case command::mode:
        if (chip.min_grids == chip.grids) {
            return "mode (ignored)";
        }
        return "mode " + std::to_string(given.grids(chip)) + " grids x " +
               std::to_string(std::bitset<16>{chip.segments_with(given.grids(chip))}.count()) +
               " segments";
    case command::data:
        if (given.forbidden()) {
            return "forbidden command";
        }
        return std::string{reads_keys(given.byte, chip) ? "read keys"
                           : given.fixed_address()      ? "write, fixed address"
                                                        : "write, auto-increment"} +
               (given.test_mode() ? ", test mode" : "");
    case command::control:
        return given.display_on() ? "display on, " + std::to_string(given.duty_sixteenths()) + "/16"
                                  : "display off";
    default:
        return "address " + std::to_string(given.first_address());
    }
}

} // namespace

std::string hex(unsigned byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {'0', 'x', digits[byte >> 4U & 0xFU], digits[byte & 0xFU]};
}

std::string the(std::string_view chip_name) {
    std::string text = "the ";
    for (const char letter : chip_name) {
        text += static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    return text;
}

std::string meaning_of(std::uint8_t command_byte, std::uint64_t data_bytes, unsigned address,
                       const chip_descriptor& chip) {
    const command given{command_byte};
    if (data_bytes == 0 || reads_keys(command_byte, chip)) {
        return meaning_of_command(given, chip);
    }
    const std::string data = "write " + std::to_string(data_bytes) +
                             (data_bytes == 1 ? " byte" : " bytes") + " at address " +
                             std::to_string(address);
    return given.kind() == command::address ? data : meaning_of_command(given, chip) + "; " + data;
}

std::string meaning_of_addressed(std::uint8_t first, std::optional<std::uint8_t> second,
                                 const chip_descriptor& chip) {
    const bus_address address{first};
    if (const auto grid = address.grid(chip)) {
        return (second ? "write " : "address ") + chip.grid_name(*grid);
    }
    if (!address.is_control()) {
        return address.reads_keys(chip) ? "read keys" : "not for this chip";
    }
    if (!second) {
        return "display control";
    }
    display_control control;
    set_control(*second, {}, chip.commands, control);
    if (!control.display_on) {
        return control.standby ? "standby" : "display off";
    }
    return "display on, " + std::to_string(control.duty_sixteenths) + "/16" +
           (control.seven_segments ? ", seven segments" : "");
}

} // namespace tm16xx::detail
