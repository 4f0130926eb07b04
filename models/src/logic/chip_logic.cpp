#include "logic/chip_logic.hpp"

#include "logic/key_codes.hpp"
#include "logic/power_on.hpp"

namespace tm16xx::detail {

chip_logic::chip_logic(const chip_descriptor& chip, const config& settings)
    : chip_{&chip}, serial_{chip, settings}, keys_{scan_timing{chip, completed(settings, chip)},
                                                   chip.keys} {
    restore({}, power_on_state(chip, settings));
}

void chip_logic::drive(picoseconds time, serial_levels host) {
    while (serial_.next_change() < time) {
        step(serial_.next_change());
    }
    host_ = host;
    step(time);
}

void chip_logic::step(picoseconds time) {
    if (control_.seven_segments) {
        keys_.advance(time);
    }
    if (const auto byte = serial_.update(time, host_, reply_)) {
        act_on(*byte, time);
    }
}

void chip_logic::set_contacts(picoseconds time, key_set contacts) {
    const bool pressed = wakes_chip(keys_.contacts(), contacts);
    keys_.set_contacts(time, contacts);
    if (pressed && wake(time, control_)) {
        keys_.set_timing(time, keys_.timing().under(control_));
    }
}

std::uint8_t chip_logic::exchange(picoseconds time, std::uint8_t value) {
    const serial_byte byte = serial_.exchange(value, reply_);
    act_on(byte, time);
    return byte.value;
}

void chip_logic::send(picoseconds time, const std::vector<std::uint8_t>& bytes) {
    frame_progress frame{true};
    for (const std::uint8_t value : bytes) {
        act_on(take_byte(frame, value, *chip_), time);
    }
}

void chip_logic::act_on(serial_byte byte, picoseconds time) {
    const byte_effect effect = decode(byte, time, *chip_, control_, pointer_);
    if (effect.stores) {
        store(ram_, effect.address, byte.value);
    }
    if (effect.reads_keys) {
        keys_.take_reply(time);
        reply_ = reply_bytes(keys_.registers(), chip_->keys);
    }
    if (effect.sets_control) {
        keys_.set_timing(time, keys_.timing().under(control_));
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
    reply_ = reply_bytes(moved.keys, chip_->keys);
    serial_.restore(moved.serial, reply_);
    if (chip_->link.two_wire) {
        step(time); // The restore may have released DIO, and the chip must see that change.
    }
}

} // namespace tm16xx::detail
