#pragma once

#include "logic/commands.hpp"
#include "logic/electrical.hpp"

namespace tm16xx::detail {

/// What is on DIO, or what one side puts on it.
enum class dio_level : std::uint8_t {
    low,
    high,
    released,
    conflict, ///< Driven high against an open drain, which wins.
};

/// The bit that the chip takes from DIO. It reads a floating line as 1.
constexpr bool bit_on(dio_level level) {
    return level != dio_level::low && level != dio_level::conflict;
}

/// What makes the edges, as far as is known. Advice has to fit it.
enum class host_kind : std::uint8_t { pins, controller };

/// What the chip itself does with DIO, where that can be seen.
enum class chip_answer : std::uint8_t {
    none,
    low,
    rising, ///< It has let go, and the board's capacitance keeps the line low.
    high,
};

/// What makes a high CLK high.
enum class clk_source : std::uint8_t { driven, board_pull_up, both_pull_ups };

struct serial_levels {
    bool stb = true;
    bool clk = true;
    dio_level dio = dio_level::released;
    bool host_pull_up = false;
    chip_answer answer = chip_answer::none;
    clk_source clk_by = clk_source::driven; ///< Only the checks look at this.
};

/// The edges between two sets of levels. Those of one instant act in the order of the members.
struct serial_edges {
    bool stb_fell, dio_changed, clk_fell, clk_rose, stb_rose;

    constexpr serial_edges(serial_levels before, serial_levels after)
        : stb_fell{before.stb && !after.stb}, dio_changed{bit_on(before.dio) != bit_on(after.dio)},
          clk_fell{before.clk && !after.clk}, clk_rose{!before.clk && after.clk}, stb_rose{
                                                                                      !before.stb &&
                                                                                      after.stb} {}
};

/// A whole byte of a frame.
struct serial_byte {
    enum role_type : std::uint8_t { command, data, reply };

    std::uint8_t value = 0;
    role_type role = command;
};

/// Counts a whole byte of an open frame, and tells what it is.
inline serial_byte take_byte(frame_progress& frame, std::uint8_t value) {
    if (frame.bytes++ == 0) {
        frame.reading = command{value}.reads_keys();
        return {value, serial_byte::command};
    }
    return {value, frame.reading ? serial_byte::reply : serial_byte::data};
}

/// Shifts a bit into an open frame, least significant first.
inline std::optional<serial_byte> take_bit(frame_progress& frame, bool bit) {
    frame.shift = static_cast<std::uint8_t>(frame.shift >> 1U | (bit ? 0x80U : 0U));
    if (++frame.bits < 8) {
        return std::nullopt;
    }
    frame.bits = 0;
    return take_byte(frame, frame.shift);
}

/// The chip's side of the three wires: the shift register, and the open drain with its delays.
class serial_logic {
public:
    serial_logic(const chip_descriptor& chip, const config& settings)
        : chip_{&chip}, delays_{chip, settings} {}

    /// Follows the pins. `reply` holds the key bytes of the latest read command.
    std::optional<serial_byte> update(picoseconds time, serial_levels levels, std::uint64_t reply);

    /// The same as eight clocks that end with CLK high and are slow enough for DIO to follow,
    /// between two bytes of an open frame. In a read, `value` is replaced by the chip's.
    serial_byte exchange(std::uint8_t value, std::uint64_t reply);

    void restore(const frame_progress& frame, std::uint64_t reply);

    const frame_progress& frame() const { return frame_; }

    /// True from the first falling CLK of a read until STB rises.
    bool answering() const { return answering_; }
    bool pulls_low(picoseconds time) const { return time >= change_time_ ? next_low_ : low_; }
    /// When the latest change of the open drain takes effect.
    picoseconds change_time() const { return change_time_; }
    picoseconds longest_delay() const {
        return std::max({delays_.fall, delays_.rise, delays_.rise_with_host_pull_up});
    }

    chip_answer answer(picoseconds time) const {
        return !answering_                        ? chip_answer::none
               : !pulls_low(time)                 ? chip_answer::high
               : delays_.from_board && !next_low_ ? chip_answer::rising
                                                  : chip_answer::low;
    }

    /// How long after falling CLK `time` is, if DIO then still has the bit before.
    std::optional<picoseconds> too_early(picoseconds time) const {
        return answering_ && pulls_low(time) != next_low_ ? std::optional{time - clk_fell_at_}
                                                          : std::nullopt;
    }

private:
    std::uint8_t reply_byte(std::uint64_t reply) const;
    bool reply_bit(std::uint64_t reply) const {
        return (reply_byte(reply) >> frame_.bits & 1) != 0;
    }
    void pull_after_delay(bool low, picoseconds time);
    void pull_at_once(bool low);

    const chip_descriptor* chip_;
    dio_delays delays_;
    serial_levels levels_;
    frame_progress frame_;
    bool answering_ = false;
    bool low_ = false;
    bool next_low_ = false;
    picoseconds change_time_{};
    picoseconds clk_fell_at_{};
};

} // namespace tm16xx::detail
