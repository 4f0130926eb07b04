#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

std::optional<serial_byte> serial_logic::update(picoseconds time, serial_levels levels,
                                                std::uint64_t reply) {
    const serial_edges edges{levels_, levels};
    levels_ = levels;

    std::optional<serial_byte> received;
    if (edges.stb_fell) {
        frame_ = {true};
    }
    if (edges.clk_fell && frame_.reading) {
        answering_ = true;
        clk_fell_at_ = time;
        pull_after_delay(!reply_bit(reply), time);
    }
    if (edges.clk_rose && frame_.open) {
        received = take_bit(frame_, bit_on(levels.dio));
    }
    if (edges.stb_rose) {
        restore({}, reply);
    }
    return received;
}

serial_byte serial_logic::exchange(std::uint8_t value, std::uint64_t reply) {
    levels_.clk = true;
    if (frame_.reading) {
        value = reply_byte(reply);
        answering_ = true;
        pull_at_once(value < 0x80);
    }
    return take_byte(frame_, value);
}

void serial_logic::restore(const frame_progress& frame, std::uint64_t reply) {
    frame_ = levels_.stb ? frame_progress{} : frame;
    // While CLK is high, DIO still has the bit that was clocked last, if that was the chip's.
    const std::uint64_t clocked = frame_.reading ? 8 * (frame_.bytes - 1) + frame_.bits : 0;
    const std::uint64_t bit = levels_.clk ? clocked - 1 : clocked;
    answering_ = frame_.reading && (clocked > 0 || !levels_.clk);
    pull_at_once(answering_ && bit / 8 < chip_->keys.bytes() && (reply >> bit & 1U) == 0);
}

std::uint8_t serial_logic::reply_byte(std::uint64_t reply) const {
    const std::uint64_t index = frame_.bytes - 1;
    return index < chip_->keys.bytes() ? static_cast<std::uint8_t>(reply >> 8 * index) : 0xFF;
}

void serial_logic::pull_after_delay(bool low, picoseconds time) {
    if (low != next_low_) {
        low_ = pulls_low(time);
        next_low_ = low;
        change_time_ = time + (low                    ? delays_.fall
                               : levels_.host_pull_up ? delays_.rise_with_host_pull_up
                                                      : delays_.rise);
    }
}

void serial_logic::pull_at_once(bool low) {
    low_ = next_low_ = low;
    change_time_ = {};
}

} // namespace tm16xx::detail
