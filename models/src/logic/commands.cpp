#include "logic/commands.hpp"

namespace tm16xx::detail {

bool as_in_datasheet(command given, std::uint64_t bytes) {
    switch (given.kind()) {
    case command::mode:
        return given.byte <= 0x03 && bytes == 1;
    case command::data:
        return (given.byte & 0x39U) == 0 && (given.reads_keys() || bytes == 1);
    case command::control:
        return (given.byte & 0x30U) == 0 && bytes == 1;
    default:
        return (given.byte & 0x30U) == 0;
    }
}

void execute(command given, picoseconds time, const chip_descriptor& chip, display_control& control,
             write_pointer& pointer) {
    switch (given.kind()) {
    case command::mode:
        // Only a change of the mode turns the display off. Drivers repeat the same mode with every
        // refresh, and real displays stay lit.
        if (given.grids(chip) != control.grids) {
            control.grids = given.grids(chip);
            control.display_on = false;
            control.scan_start = time;
            if (chip.mode_stops_key_scan) {
                control.key_scan_start = never;
            }
        }
        break;
    case command::data:
        if (!given.forbidden()) {
            pointer.fixed = given.fixed_address();
        }
        break;
    case command::control:
        control.display_on = given.display_on();
        control.duty_sixteenths = given.duty_sixteenths();
        if (control.key_scan_start == never && (given.display_on() || !chip.mode_stops_key_scan)) {
            control.key_scan_start = time;
        }
        break;
    case command::address:
        pointer.address = given.first_address();
        break;
    }
}

} // namespace tm16xx::detail
