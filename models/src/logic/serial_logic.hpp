#pragma once

#include "logic/framing.hpp"
#include "logic/slow_wires.hpp"

namespace tm16xx::detail {

/// The chip's end of the link, on three wires or two. It turns levels into bytes, and decides when
/// the chip's open drain pulls DIO low.
class serial_logic {
public:
    serial_logic(const chip_descriptor& chip, const config& settings)
        : chip_{&chip}, delays_{chip, settings}, wires_{chip, settings},
          recorded_{settings.sample_period.has_value()} {}

    /// Follows the pins. `reply` holds the key bytes of the latest read command.
    std::optional<serial_byte> update(picoseconds time, serial_levels levels, std::uint64_t reply);

    /// Whether a wire can change for the chip without an edge from the host, which is so if the
    /// chip sees its own pull on DIO, or if the wires rise slowly.
    bool watches_wires() const { return chip_->link.two_wire || wires_.apply(); }
    /// Returns when that happens next, or `never`. Call update() then, with the same levels.
    picoseconds next_change() const {
        return !watches_wires()
                   ? never
                   : std::min(wires_.next_change(), change_time_ > time_ ? change_time_ : never);
    }
    /// Whether the host of a two-wire chip would read a low DIO although it has released the wire.
    bool dio_is_rising(picoseconds time) const {
        return chip_->link.two_wire && wires_.dio_is_rising(time);
    }

    /// The same as eight clocks that end with CLK high and are slow enough for DIO to follow,
    /// between two bytes of an open frame. In a read, `value` is replaced by the chip's.
    serial_byte exchange(std::uint8_t value, std::uint64_t reply);

    void restore(const frame_progress& frame, std::uint64_t reply);

    const frame_progress& frame() const { return frame_; }

    /// Whether DIO is the chip's to drive: for an ACK, for a key byte, or from the first falling
    /// CLK of a read until STB rises.
    bool answering() const { return answering_; }
    bool pulls_low(picoseconds time) const { return time >= change_time_ ? next_low_ : low_; }
    /// When the latest change of the open drain takes effect.
    picoseconds change_time() const { return change_time_; }
    picoseconds longest_delay() const {
        return std::max({delays_.fall, delays_.rise, delays_.rise_with_host_pull_up});
    }

    chip_answer answer(picoseconds time) const {
        return !pulls_low(time) ? (answering_ ? chip_answer::high : chip_answer::none)
               : delays_.from_board && !next_low_ ? chip_answer::rising
                                                  : chip_answer::low;
    }

    /// How long after falling CLK `time` is, if DIO then still has the bit before.
    std::optional<picoseconds> too_early(picoseconds time) const {
        return answering_ && pulls_low(time) != next_low_ ? std::optional{time - clk_fell_at_}
                                                          : std::nullopt;
    }

private:
    std::optional<serial_byte> follow_three_wires(serial_levels levels, std::uint64_t reply);
    std::optional<serial_byte> follow_two_wires(serial_levels levels, std::uint64_t reply);
    /// Returns the level that a two-wire chip puts on DIO for the next bit of `frame`, if any.
    std::optional<bool> two_wire_bit(const frame_progress& frame, std::uint64_t reply) const;
    void restore_two_wires(const frame_progress& frame, std::uint64_t reply);

    std::uint8_t reply_byte(std::uint64_t reply) const;
    bool reply_bit(std::uint64_t reply) const {
        return (reply_byte(reply) >> frame_.bits & 1) != 0;
    }
    void pull_after_delay(bool low, picoseconds time);
    void pull_at_once(bool low);

    const chip_descriptor* chip_;
    dio_delays delays_;
    slow_wires wires_;
    bool recorded_; ///< The levels then have a real chip's pull in them, in place of this one's.
    picoseconds time_{};   ///< Of the latest update().
    serial_levels levels_; ///< As the chip sees them.
    frame_progress frame_;
    bool answering_ = false;
    bool low_ = false;
    bool next_low_ = false;
    picoseconds change_time_{};
    picoseconds clk_fell_at_{};
};

} // namespace tm16xx::detail
