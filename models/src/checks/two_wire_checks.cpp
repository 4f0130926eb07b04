#include "checks/two_wire_checks.hpp"

#include "logic/wording.hpp"

#include <utility>

namespace tm16xx::detail {

two_wire_checks::two_wire_checks(const chip_descriptor& chip, const config& settings,
                                 const slow_wires& wires, finding_log& log)
    : link_checks{chip, settings, log}, late_edges_{wires, log},
      from_capture_{settings.sample_period.has_value()} {}

void two_wire_checks::restore(const chip_state& state) {
    frame_ = state.serial;
    stray_ = {};
    key_bit_on_wire_ = false;
    timing_.forget_edges();
    commands_.restore(state);
}

void two_wire_checks::update(picoseconds time, const serial_levels& driven,
                             const serial_levels& seen) {
    const bool was_in_conflict = levels_.dio == dio_level::conflict;
    const two_wire_edges edges{std::exchange(levels_, seen), seen};
    if (!std::exchange(started_, true) && (frame_.open || !edges.start)) {
        return;
    }
    late_edges_.update(time, driven, seen);
    if (edges.start || edges.stop) {
        take_condition(time, edges.start);
        return;
    }
    if (!frame_.open) {
        if (edges.clk_rose) {
            sample_outside_frame(time);
        }
        return;
    }
    if (edges.clk_fell) {
        timing_.clk_fell(time);
        if (!std::exchange(key_bit_on_wire_, in_key_byte(frame_))) {
            reads_.host_looked(std::nullopt); // A host may poll for the ACK as early as it likes.
        }
        reads_.bit_ended(time);
    }
    if (edges.dio_changed) {
        timing_.dio_changed(time);
    }
    if (key_bit_on_wire_ || !was_in_conflict) {
        check_contention(time);
    }
    if (edges.clk_rose) {
        sample(time);
    }
}

void two_wire_checks::take_condition(picoseconds time, bool start) {
    timing_.start_or_stop(time, start);
    check_lost_bits(time, start);
    const frame_progress ended = std::exchange(frame_, {start});
    if (!std::exchange(key_bit_on_wire_, false)) {
        reads_.host_looked(std::nullopt);
    }
    if (ended.reading) {
        reads_.frame_ended(time);
    }
    saw_condition_ = true;
    stray_ = {};
    reads_.frame_began();
    commands_.frame_ended(time, ended.bytes);
    commands_.frame_began(time);
}

// Reports a start or stop condition in the middle of a byte. A normal stop or repeated start needs
// one rising CLK edge of its own, which looks like the first bit of a byte. A single bit is
// therefore not reported.
void two_wire_checks::check_lost_bits(picoseconds time, bool start) {
    if (frame_.bits < 2 || frame_.bits == ack_bit) {
        return;
    }
    log_.raise(start ? rule::bad_start_stop : rule::partial_byte, time, [&] {
        return std::string{start ? "DIO fell" : "DIO rose"} + " while CLK was high, after " +
               std::to_string(frame_.bits) + " clocks of a byte. That is a " +
               (start ? "start" : "stop") +
               " condition, so the byte was dropped. Change DIO only while CLK is low, and give "
               "each byte " +
               (chip_.link.acknowledges ? "nine clocks, of which the last is for the ACK."
                                        : "eight clocks.");
    });
}

void two_wire_checks::sample(picoseconds time) {
    const bool key_bit = in_key_byte(frame_);
    const bool host_writes = frame_.bits != ack_bit && !(frame_.reading && frame_.bytes > 0);
    timing_.clk_rose(time, host_writes, key_bit && frame_.bits > 0);

    bool bit = bit_on(levels_.dio);
    if (frame_.bits == ack_bit) {
        check_ack(time);
    } else if (key_bit) {
        bit = reads_.sample(time, levels_, frame_.bits == 0);
    } else if (host_writes && levels_.answer == chip_answer::none) {
        bit = sample_written(time, levels_);
    }
    contended_ = contended_ && frame_.bits != 1;

    if (const auto byte = take_bit(frame_, bit, chip_)) {
        if (byte->role == serial_byte::reply) {
            reads_.take(time, byte->value, frame_.bytes - 1);
        }
        commands_.take(time, *byte, frame_.bytes - 1);
    }
}

// A low DIO always counts as an ACK. If this chip did not pull DIO low, another device on the bus
// did.
void two_wire_checks::check_ack(picoseconds time) {
    if (!bit_on(levels_.dio) || (frame_.reading && frame_.bytes > 1)) {
        return;
    }
    const bool is_for_chip = accepts(frame_.command, 0, chip_);
    if (!acknowledges(frame_, chip_) && (is_for_chip || frame_.bytes == 1)) {
        log_.raise(rule::no_ack, time, [&] { return why_refused(); });
    } else if (is_for_chip && from_capture_) {
        log_.raise(rule::no_ack, time, [&] {
            return "the capture has no ACK after " + hex(frame_.shift) + ", which " + the(chip_) +
                   " would acknowledge. Check the chip's supply and wires, and that the right chip "
                   "is selected.";
        });
    }
}

std::string two_wire_checks::why_refused() const {
    const std::uint8_t first = frame_.command;
    if (frame_.bytes > 1) {
        return hex(frame_.shift) + " is byte " + std::to_string(frame_.bytes) +
               " of a transaction that began with " + hex(first) + ", and " + the(chip_) +
               " does not accept so many bytes. Send a stop and a new first byte for each digit. "
               "If the transaction was meant for another I2C device, that device shares an address "
               "with this chip.";
    }
    const auto is_known = [&](unsigned byte) {
        return byte <= 0xFF && accepts(static_cast<std::uint8_t>(byte), 0, chip_);
    };
    const std::string fault = "nothing acknowledged the first byte " + hex(first) + ", and " +
                              the(chip_) + " ignores that transaction. ";
    if ((first | 0x06U) == bus_address::read) {
        return fault + (chip_.keys.bytes() > 0 ? "This chip needs 0x4F for a key read."
                                               : "This chip has no keys.");
    }
    if (is_known(bits_reversed(first))) {
        return fault + "With its bits reversed it would be " + hex(bits_reversed(first)) +
               ": send the most significant bit first.";
    }
    if (is_known(first >> 1U) && first % 2 == 0) {
        return fault + "The datasheet's " + hex(first >> 1U) +
               " already includes the read bit, so the I2C address is " + hex(first >> 2U) + ".";
    }
    return fault + "Its I2C addresses are 0x24 for display control, and " +
           hex(bus_address::of_grid(0, chip_) / 2U) + " to 0x37 for the digits.";
}

void two_wire_checks::check_contention(picoseconds time) {
    if (key_bit_on_wire_) {
        reads_.levels_changed(time, levels_);
    } else if (levels_.dio == dio_level::conflict && frame_.bytes > 0 &&
               !std::exchange(contended_, true)) {
        log_.raise(rule::ack_contention, time, [] {
            return "the host drives DIO high while the chip pulls it low for its ACK. The chip "
                   "wins and no data is lost, but the two outputs drive against each other. "
                   "Release DIO from the eighth falling CLK to the ninth, or use an open-drain "
                   "pin.";
        });
    }
}

void two_wire_checks::sample_outside_frame(picoseconds time) {
    const auto byte = take_bit(stray_, bit_on(levels_.dio), chip_);
    if (!byte || stray_.bytes > 2 || (from_capture_ && !saw_condition_)) {
        return;
    }
    // Two habits are harmless and are not reported. Hosts recover a stuck bus by clocking with DIO
    // high, which looks like 0xFF. Some hosts also omit the start before a first command that would
    // not have changed anything.
    const auto matters = [&] {
        return stray_.command != 0xFF && !commands_.changes_nothing(stray_.command);
    };
    if (stray_.bytes == 1 ? matters() : !matters() && stray_.command != 0xFF) {
        log_.raise(rule::bad_start_stop, time, [&] {
            return hex(byte->value) + " was clocked with no start condition before it, so " +
                   the(chip_) +
                   " ignored it. A start is DIO falling while CLK is high, and a stop is DIO "
                   "rising while CLK is high. Leave both wires high between transactions.";
        });
    }
}

} // namespace tm16xx::detail
