#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

std::optional<serial_byte> serial_logic::update(picoseconds time, serial_levels levels,
                                                std::uint64_t reply) {
    time_ = time;
    if (watches_wires()) {
        levels.answer = answer(time);
        levels.dio = pulls_low(time) && !from_capture_ ? dio_level::low : levels.dio;
        levels = wires_.enabled() ? wires_.pass(time, levels) : levels;
    }
    return chip_->link.two_wire ? follow_two_wires(levels, reply)
                                : follow_three_wires(levels, reply);
}

std::optional<serial_byte> serial_logic::follow_three_wires(serial_levels levels,
                                                            std::uint64_t reply) {
    const serial_edges edges{levels_, levels};
    levels_ = levels;

    std::optional<serial_byte> received;
    if (edges.stb_fell) {
        frame_ = {true};
    }
    if (edges.clk_fell && frame_.reading) {
        answering_ = true;
        clk_fell_at_ = time_;
        pull_after_delay(!reply_bit(reply), time_);
    }
    if (edges.clk_rose && frame_.open) {
        received = take_bit(frame_, bit_on(levels.dio), *chip_);
    }
    if (edges.stb_rose) {
        restore({}, reply);
    }
    return received;
}

std::optional<serial_byte> serial_logic::follow_two_wires(serial_levels levels,
                                                          std::uint64_t reply) {
    const two_wire_edges edges{levels_, levels};
    levels_ = levels;

    if (edges.start || edges.stop) {
        frame_ = {edges.start};
        answering_ = false;
    } else if (edges.clk_fell) {
        const std::optional<bool> bit = two_wire_bit(frame_, reply);
        answering_ = bit.has_value();
        clk_fell_at_ = time_;
        pull_after_delay(!bit.value_or(true), time_);
    } else if (edges.clk_rose && frame_.open) {
        return take_bit(frame_, bit_on(levels.dio), *chip_);
    }
    return std::nullopt;
}

std::optional<bool> serial_logic::two_wire_bit(const frame_progress& frame,
                                               std::uint64_t reply) const {
    if (in_key_byte(frame)) {
        return (reply >> (chip_->link.msb_first ? 7U - frame.bits : frame.bits) & 1U) != 0;
    }
    return frame.bits == ack_bit && acknowledges(frame, *chip_) ? std::optional{false}
                                                                : std::nullopt;
}

void serial_logic::restore_two_wires(const frame_progress& frame, std::uint64_t reply) {
    frame_ = frame;
    // While CLK is high, DIO still carries the previous bit, so step back by one bit.
    frame_progress at_falling_clk = frame;
    if (levels_.clk && frame.bits > 0) {
        at_falling_clk.bytes -= frame.bits == ack_bit ? 1 : 0;
        --at_falling_clk.bits;
    } else if (levels_.clk && frame.bytes > 0 && chip_->link.acknowledges) {
        at_falling_clk.bits = ack_bit;
    }
    const std::optional<bool> bit = two_wire_bit(at_falling_clk, reply);
    answering_ = bit.has_value();
    pull_at_once(!bit.value_or(true));
    if (low_) {
        // Record that DIO is already low. Otherwise the chip would see DIO fall, and would mistake
        // its own output for a start condition.
        levels_.dio = dio_level::low;
    }
}

serial_byte serial_logic::exchange(std::uint8_t value, std::uint64_t reply) {
    levels_.clk = true;
    if (frame_.reading) {
        value = reply_byte(reply);
        answering_ = true;
        pull_at_once(value < 0x80);
    }
    return take_byte(frame_, value, *chip_);
}

void serial_logic::restore(const frame_progress& frame, std::uint64_t reply) {
    if (chip_->link.two_wire) {
        restore_two_wires(frame, reply);
        return;
    }
    frame_ = levels_.stb ? frame_progress{} : frame;
    // While CLK is high, DIO still carries the previous key bit, if the chip has sent one.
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
