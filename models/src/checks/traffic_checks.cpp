#include "checks/traffic_checks.hpp"

#include "logic/power_on.hpp"
#include "logic/wording.hpp"

#include <utility>

namespace tm16xx::detail {

traffic_checks::traffic_checks(const chip_descriptor& chip, const config& settings,
                               finding_log& log)
    : chip_{chip}, log_{log}, pulled_up_{has_pull_up(chip, settings)}, timing_{chip, settings, log},
      commands_{chip, settings, log} {
    restore(power_on_state(chip, settings));
}

void traffic_checks::restore(const chip_state& state) {
    frame_ = started_ && levels_.stb ? frame_progress{} : state.serial;
    timing_.forget_edges();
    commands_.restore(state);
}

void traffic_checks::update(picoseconds time, serial_levels levels) {
    const serial_edges edges{std::exchange(levels_, levels), levels};
    const bool first = !std::exchange(started_, true);

    if (first && frame_.open) {
        // Restored before the start. The frame goes on if STB is low.
        frame_ = levels.stb ? frame_progress{} : frame_;
    } else if (edges.stb_fell) {
        frame_ = {true};
        open_from_start_ = first;
        contended_ = false;
        timing_.stb_fell(time);
        commands_.frame_began(time);
    }
    if (edges.dio_changed && !first) {
        timing_.dio_changed(time);
    }
    if (frame_.open) {
        if (edges.clk_fell && !first && trusted()) {
            timing_.clk_fell(time);
        }
        check_contention(time);
        // Start-up code raises STB and CLK with one port write. Between two bytes, that is no bit.
        if (edges.clk_rose && !(edges.stb_rose && frame_.bits == 0)) {
            sample(time);
        }
        if (edges.stb_rose) {
            end_frame(time);
        }
    }
}

void traffic_checks::sample(picoseconds time) {
    if (trusted()) {
        timing_.clk_rose(time, !frame_.reading);
    }
    const bool unpulled = !pulled_up_ && !levels_.host_pull_up;
    if (frame_.reading) {
        if (frame_.bytes == 1 && frame_.bits == 0 && unpulled) {
            log_.raise(rule::no_pull_up, time, [&] {
                return "keys were read, but nothing pulls DIO up: " + the(chip_) +
                       " only pulls it low and has no pull-up inside. Add 1 to 10 kΩ to the board, "
                       "or turn on the MCU's pull-up.";
            });
        }
    } else if (unpulled && levels_.dio == dio_level::released && trusted()) {
        log_.raise(rule::floating_input, time, [] {
            return "a bit was sampled from DIO while nothing drove or pulled it. Make the pin an "
                   "output before writing, or add a pull-up.";
        });
    }
    if (!frame_.reading && levels_.dio == dio_level::conflict && trusted()) {
        log_.raise(rule::floating_input, time, [] {
            return "a bit was sampled from DIO while its level was X, and was taken as 0. Give the "
                   "pin a value before the first clock, and let nothing else drive it.";
        });
    }
    if (const auto byte = take_bit(frame_, bit_on(levels_.dio))) {
        take(time, *byte);
    }
}

void traffic_checks::skip_clocks(picoseconds first_fall, picoseconds last_rise,
                                 std::uint8_t value) {
    timing_.clk_fell(first_fall);
    timing_.skip_to_last_rise(last_rise, !frame_.reading);
    levels_.dio = value < 0x80 ? dio_level::low : dio_level::high;
    take(last_rise, take_byte(frame_, value));
}

void traffic_checks::take(picoseconds time, serial_byte byte) {
    if (byte.role == serial_byte::command && frame_.reading) {
        timing_.read_command_ended(time);
    }
    commands_.take(time, byte, frame_.bytes - 1);
}

void traffic_checks::check_contention(picoseconds time) {
    if (levels_.dio == dio_level::conflict && frame_.reading && !std::exchange(contended_, true)) {
        log_.raise(rule::dio_contention, time, [] {
            return "the host drives DIO high while the chip pulls it low. Make the pin an input "
                   "after sending 0x42.";
        });
    }
}

void traffic_checks::end_frame(picoseconds time) {
    if (trusted()) {
        timing_.stb_rose(time);
        if (frame_.bits != 0) {
            log_.raise(rule::partial_byte, time, [&] {
                return "STB rose after " + std::to_string(frame_.bits) +
                       " of a byte's 8 bits, so that byte was dropped. Raise STB only when the "
                       "byte is complete.";
            });
        }
    }
    commands_.frame_ended(time, std::exchange(frame_, {}).bytes);
}

} // namespace tm16xx::detail
