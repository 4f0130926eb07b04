#pragma once

#include "logic/framing.hpp"
#include "logic/slow_wires.hpp"

namespace tm16xx::detail {

/// The chip's serial interface, for three wires or two. It assembles the levels on the wires into
/// bytes, and decides when the chip's open-drain output pulls DIO low.
class serial_logic {
public:
    serial_logic(const chip_descriptor& chip, const config& settings)
        : chip_{&chip}, delays_{chip, settings}, wires_{chip, settings},
          from_capture_{settings.sample_period.has_value()} {}

    /// Applies new levels on the pins, and returns a byte if this change completes one. `reply`
    /// holds the key bytes that the last read command copied from the key latch.
    std::optional<serial_byte> update(picoseconds time, serial_levels levels, std::uint64_t reply);

    /// Returns true if the chip's inputs can change without an edge from the host. That happens on
    /// a two-wire chip, which sees its own output on DIO, and on a board whose wires rise slowly.
    bool watches_wires() const { return chip_->link.two_wire || wires_.enabled(); }
    /// Returns the time of the next such change, or `never`. At that time, call update() with
    /// unchanged levels.
    picoseconds next_change() const {
        return !watches_wires()
                   ? never
                   : std::min(wires_.next_change(), change_time_ > time_ ? change_time_ : never);
    }
    /// Returns true if DIO of a two-wire chip has been released but still reads low.
    bool dio_is_rising(picoseconds time) const {
        return chip_->link.two_wire && wires_.dio_is_rising(time);
    }

    /// Transfers one byte in one step. Call this only between two bytes of an open transaction. The
    /// effect equals that of eight clock pulses that end with CLK high and are slow enough for DIO
    /// to settle. Returns `value` with its role, or the chip's byte during a key read.
    serial_byte exchange(std::uint8_t value, std::uint64_t reply);

    void restore(const frame_progress& frame, std::uint64_t reply);

    const frame_progress& frame() const { return frame_; }

    /// Returns true while the chip is the sender on DIO. A two-wire chip sends during an ACK or a
    /// key byte. A three-wire chip sends from the first falling CLK edge of a read until STB rises.
    bool answering() const { return answering_; }
    bool pulls_low(picoseconds time) const { return time >= change_time_ ? next_low_ : low_; }
    /// Returns the time at which the last change of the DIO output takes effect.
    picoseconds change_time() const { return change_time_; }
    picoseconds longest_delay() const {
        return std::max({delays_.fall, delays_.rise, delays_.rise_with_host_pull_up});
    }

    chip_answer answer(picoseconds time) const {
        return !pulls_low(time) ? (answering_ ? chip_answer::high : chip_answer::none)
               : delays_.from_board && !next_low_ ? chip_answer::rising
                                                  : chip_answer::low;
    }

    /// Checks whether a host that reads DIO at `time` would still get the previous bit. If so,
    /// returns the time since the falling CLK edge.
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
    /// True if the levels come from a capture. They then contain a real chip's output, so this
    /// model's own output is not added to them.
    bool from_capture_;
    picoseconds time_{};   ///< The time of the last call of update().
    serial_levels levels_; ///< The levels that the chip sees.
    frame_progress frame_;
    bool answering_ = false;
    bool low_ = false;
    bool next_low_ = false;
    picoseconds change_time_{};
    picoseconds clk_fell_at_{};
};

} // namespace tm16xx::detail
