#include "logic/chip_logic.hpp"

#include "logic/power_on.hpp"

namespace tm16xx::detail {

chip_logic::chip_logic(const chip_descriptor& chip, const config& settings)
    : chip_{&chip}, serial_{chip, settings}, keys_{scan_timing{chip, completed(settings, chip)}} {
    restore({}, power_on_state(chip, settings));
}

void chip_logic::drive(picoseconds time, serial_levels host) {
    if (const auto byte = serial_.update(time, host, reply_)) {
        act_on(*byte, time);
    }
}

std::uint8_t chip_logic::exchange(picoseconds time, std::uint8_t value) {
    const serial_byte byte = serial_.exchange(value, reply_);
    act_on(byte, time);
    return byte.value;
}

void chip_logic::send(picoseconds time, const std::vector<std::uint8_t>& bytes) {
    drive(time, {false});
    for (const std::uint8_t value : bytes) {
        exchange(time, value);
    }
    drive(time, {true});
}

void chip_logic::act_on(serial_byte byte, picoseconds time) {
    if (byte.role == serial_byte::data) {
        if (const auto address = take_address(pointer_, *chip_)) {
            store(ram_, *address, byte.value);
        }
    } else if (byte.role == serial_byte::command) {
        const command given{byte.value};
        execute(given, time, *chip_, control_, pointer_);
        if (given.reads_keys()) {
            keys_.take_reply(time);
            reply_ = key_bytes(keys_.registers().reply, chip_->keys);
        } else if (given.kind() == command::mode || given.kind() == command::control) {
            keys_.set_timing(time, keys_.timing().under(control_));
        }
    }
}

chip_state chip_logic::save(picoseconds time) {
    keys_.advance(time);
    return {time, ram_, control_, pointer_, keys_.registers(), serial_.frame()};
}

void chip_logic::restore(picoseconds time, const chip_state& state) {
    const chip_state moved = moved_to(time, state, *chip_);
    ram_ = moved.ram;
    control_ = moved.control;
    pointer_ = moved.pointer;
    keys_.restore(moved);
    reply_ = key_bytes(moved.keys.reply, chip_->keys);
    serial_.restore(moved.serial, reply_);
}

} // namespace tm16xx::detail
