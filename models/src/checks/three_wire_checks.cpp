#include "checks/three_wire_checks.hpp"

#include "logic/wording.hpp"

#include <utility>

namespace tm16xx::detail {

three_wire_checks::three_wire_checks(const chip_descriptor& chip, const config& settings,
                                     finding_log& log)
    : link_checks{chip, settings, log}, rises_{chip, settings, log} {}

void three_wire_checks::restore(const chip_state& state) {
    frame_ = started_ && levels_.stb ? frame_progress{} : state.serial;
    timing_.forget_edges();
    commands_.restore(state);
    driven_ = true;
    starting_up_ = starting_up_ && !frame_.open;
}

void three_wire_checks::update(picoseconds time, const serial_levels& driven,
                               const serial_levels& levels) {
    const serial_edges edges{std::exchange(levels_, levels), levels};
    const bool first = !std::exchange(started_, true);

    if (first && frame_.open) {
        // A checkpoint was restored before the simulation started. Its transaction continues only
        // if STB is low.
        frame_ = levels.stb ? frame_progress{} : frame_;
    } else if (edges.stb_fell) {
        frame_ = {true};
        open_from_start_ = first;
        driven_ = false;
        first_bits_ = 0;
        reads_.frame_began();
        timing_.stb_fell(time);
        commands_.frame_began(time);
    }
    if (edges.dio_changed && !first) {
        timing_.dio_changed(time);
    }
    if (rises_.enabled()) {
        const serial_edges driven_edges{std::exchange(driven_levels_, driven), driven};
        if (!first && (!frame_.open || trusted())) {
            rises_.update(time, driven_edges, driven, frame_);
        }
    }
    if (frame_.open) {
        if (edges.clk_fell && !first && trusted()) {
            timing_.clk_fell(time);
        }
        if (frame_.reading) {
            if (edges.clk_fell) {
                reads_.bit_ended(time);
            }
            reads_.levels_changed(time, levels);
        }
        // Start-up code often raises STB and CLK with one port write. On a byte boundary, that CLK
        // edge is not counted as a bit.
        if (edges.clk_rose && !(edges.stb_rose && frame_.bits == 0)) {
            sample(time);
        }
        if (edges.stb_rose) {
            end_frame(time);
        }
    }
}

void three_wire_checks::sample(picoseconds time) {
    if (trusted()) {
        timing_.clk_rose(time, !frame_.reading);
    }
    driven_ = driven_ || levels_.dio != dio_level::released;
    const bool bit = frame_.reading
                         ? reads_.sample(time, levels_, frame_.bytes == 1 && frame_.bits == 0)
                         : sample_written(time, levels_, trusted());
    if (starting_up_ && frame_.bytes < 2 && bit) {
        first_bits_ |= 1U << (8 * frame_.bytes + frame_.bits);
    }
    if (const auto byte = take_bit(frame_, bit, chip_)) {
        take(time, *byte);
    }
}

void three_wire_checks::skip_clocks(picoseconds first_fall, picoseconds last_rise,
                                    std::uint8_t value) {
    timing_.clk_fell(first_fall);
    timing_.skip_to_last_rise(last_rise, !frame_.reading);
    levels_.dio = value < 0x80 ? dio_level::low : dio_level::high;
    driven_ = true;
    starting_up_ = false;
    if (frame_.reading) {
        reads_.skip_byte();
    }
    take(last_rise, take_byte(frame_, value, chip_));
}

void three_wire_checks::take(picoseconds time, serial_byte byte) {
    if (byte.role == serial_byte::command && frame_.reading) {
        timing_.read_command_ended(time);
    }
    if (byte.role == serial_byte::reply) {
        reads_.take(time, byte.value, frame_.bytes - 1);
    }
    commands_.take(time, byte, frame_.bytes - 1);
}

void three_wire_checks::end_frame(picoseconds time) {
    // Configuring the pins one at a time can produce a clock pulse, which is harmless.
    if (starting_up_ && frame_.bytes == 0 && frame_.bits == 1) {
        timing_.forget_edges();
    } else if (trusted()) {
        timing_.stb_rose(time);
        check_last_byte(time);
    }
    if (frame_.reading) {
        reads_.frame_ended(time);
    } else if (frame_.bytes > 0 && !driven_) {
        log_.raise(rule::dio_not_driven, time, [] {
            return "a whole transaction was clocked while nothing drove DIO, so the chip took 0xFF "
                   "for each byte. Make the pin an output before each write; a key read, or other "
                   "code on that pin, may have left it an input.";
        });
    }
    starting_up_ = starting_up_ && frame_.bytes == 0;
    commands_.frame_ended(time, std::exchange(frame_, {}).bytes);
}

void three_wire_checks::check_last_byte(picoseconds time) {
    if (frame_.bits == 0) {
        return;
    }
    if (frame_.bytes == 0 && frame_.bits == 1) {
        log_.mention(rule::partial_byte, time, [] {
            return "a lone clock pulse came while STB was low. That is harmless: the chip drops "
                   "the bit when STB rises, and no byte is lost.";
        });
        return;
    }
    const command taken{static_cast<std::uint8_t>(first_bits_)};
    const command meant{static_cast<std::uint8_t>(first_bits_ >> frame_.bits)};
    if (starting_up_ && frame_.bytes > 0 && !as_in_datasheet(taken, frame_.bytes) &&
        as_in_datasheet(meant, frame_.bytes)) {
        if (meant.kind() == command::control && meant.display_on()) {
            commands_.display().display_on_was_lost();
        }
        log_.raise(rule::stb_low_at_start, time, [&] {
            return "the first command, " + hex(meant.byte) +
                   ", was lost because STB was already low, so that a stray clock pulse shifted "
                   "its bits and the chip received " +
                   hex(taken.byte) + ". Drive STB high once the pins are set up.";
        });
    }
    log_.raise(rule::partial_byte, time, [&] {
        if (frame_.reading && frame_.bits == 7 && !levels_.clk) {
            return std::string{"the read is one clock short, and so each key bit is read one place "
                               "late: CLK was already high when the host first raised it. Lower "
                               "CLK before each bit, or after the command."};
        }
        return "STB rose after " + std::to_string(frame_.bits) +
               " of a byte's 8 bits, so that byte was dropped. Raise STB only when the byte is "
               "complete.";
    });
}

} // namespace tm16xx::detail
