#include "logic/command_set.hpp"

namespace tm16xx::detail {
namespace {

unsigned duty_in(std::uint8_t value, command_set commands) {
    switch (commands) {
    case command_set::fd655:
        return std::array{16U, 4U, 8U, 16U}[value >> 5U & 3U];
    case command_set::fd6551:
        return std::array{14U, 12U, 10U, 8U, 6U, 4U, 2U, 1U}[value >> 1U & 7U];
    default:
        return std::array{16U, 2U, 4U, 6U, 8U, 10U, 12U, 14U}[value >> 4U & 7U];
    }
}

/// Turns the display on or off. The TM1650 and its relatives scan their keys only while the display
/// is on, so this also starts or stops the key scan.
void switch_display(bool on, picoseconds time, display_control& control) {
    if (on != control.display_on) {
        control.display_on = on;
        control.key_scan_start = on ? time : never;
    }
}

} // namespace

bool accepts(std::uint8_t first, std::uint64_t index, const chip_descriptor& chip) {
    if (chip.commands == command_set::tm1628) {
        return true;
    }
    const bus_address address{first};
    if (const auto grid = address.grid(chip)) {
        return index <= (chip.commands == command_set::fd6551 ? chip.grids - *grid : 1);
    }
    return address.is_control() ? index <= 1 : index == 0 && address.reads_keys(chip);
}

byte_effect decode_addressed(serial_byte byte, picoseconds time, const chip_descriptor& chip,
                             display_control& control, write_pointer& pointer) {
    const bus_address address{byte.first};
    if (byte.role == serial_byte::command) {
        pointer.address = address.grid(chip).value_or(pointer.address);
        return {0, false, address.reads_keys(chip), wake(time, control)};
    }
    if (!address.is_control()) {
        return byte_effect::of_data(pointer, chip);
    }
    set_control(byte.value, time, chip.commands, control);
    return {0, false, false, true};
}

void set_control(std::uint8_t value, picoseconds time, command_set commands,
                 display_control& control) {
    const bool has_mode_bits = commands == command_set::tm1650 || commands == command_set::fd650;
    const bool on = (value & 0x01U) != 0;
    control.duty_sixteenths = duty_in(value, commands);
    control.seven_segments = has_mode_bits && (value & 0x08U) != 0;
    control.standby = has_mode_bits && (value & 0x04U) != 0;
    control.on_after_standby = control.standby && on;
    switch_display(on && !control.standby, time, control);
}

bool wake(picoseconds time, display_control& control) {
    if (!control.standby) {
        return false;
    }
    switch_display(control.on_after_standby, time, control);
    control.standby = control.on_after_standby = false;
    return true;
}

} // namespace tm16xx::detail
