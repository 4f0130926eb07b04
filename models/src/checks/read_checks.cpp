#include "checks/read_checks.hpp"

#include "logic/key_codes.hpp"
#include "logic/power_on.hpp"
#include "logic/wording.hpp"

#include <utility>

namespace tm16xx::detail {

read_checks::read_checks(const chip_descriptor& chip, const config& settings, finding_log& log)
    : chip_{chip}, log_{log}, delays_{chip, settings}, pulled_up_{has_pull_up(chip, settings)},
      from_capture_{settings.sample_period.has_value()}, possible_bits_{
                                                             key_bytes(~key_set{0}, chip.keys)} {}

void read_checks::levels_changed(picoseconds time, const serial_levels& levels) {
    if (levels.dio == dio_level::conflict && !std::exchange(seen_.contended, true)) {
        log_.raise(rule::dio_contention, time, [&] {
            return chip_.link.two_wire ? "the host drives DIO high while the chip sends a key bit "
                                         "of 0. Make the pin an input for the key byte."
                   : seen_.host_released ? "the host reads a key byte, and then drives DIO high "
                                           "again while the chip still pulls it low. Keep the pin "
                                           "an input between the bytes, and until STB is high."
                                         : "the host drives DIO high while the chip pulls it low. "
                                           "Make the pin an input after sending 0x42.";
        });
    }
}

bool read_checks::sample(picoseconds time, const serial_levels& levels, bool first_bit) {
    if (first_bit && !pulled_up_ && !levels.host_pull_up && chip_.keys.bytes() > 0) {
        log_.raise(rule::no_pull_up, time, [&] {
            return "keys were read, but nothing pulls DIO up: " + the(chip_) +
                   " only pulls it low and has no pull-up inside. Add a pull-up of 1 to 10 kΩ to "
                   "the board, or turn on the MCU's pull-up.";
        });
    }
    if (levels.answer == chip_answer::rising) {
        log_.raise(rule::slow_rise, time, [&] {
            const picoseconds needed =
                levels.host_pull_up ? delays_.rise_with_host_pull_up : delays_.rise;
            return "DIO was still low at rising CLK, so a pressed key is lost; with this board's "
                   "pull-up and capacitance, DIO " +
                   (needed < std::chrono::seconds{1}
                        ? "needs " + format_time(needed) +
                              " from falling CLK. Keep CLK low for that long in a read, or use a "
                              "stronger pull-up."
                        : std::string{"never reaches the host's high level. Add a level shifter."});
        });
    }
    const bool on_wire = bit_on(levels.dio);
    seen_.host_released =
        seen_.host_released || levels.dio == dio_level::low || levels.dio == dio_level::released;
    seen_.high_bit = seen_.high_bit || on_wire;
    seen_.masked_bit = seen_.masked_bit || (!on_wire && levels.answer == chip_answer::high);
    return on_wire || levels.answer == chip_answer::high;
}

void read_checks::take(picoseconds time, std::uint8_t value, std::uint64_t index) {
    const unsigned bytes = chip_.keys.bytes();
    if (index == bytes + 1) {
        log_.raise(rule::read_overrun, time, [&] {
            return "key byte " + std::to_string(index) + " was read; " + the(chip_) +
                   (bytes == 0 ? " has no keys."
                               : " has " + std::to_string(bytes) +
                                     (chip_.link.two_wire ? ". Send a stop after it."
                                                          : ". Raise STB after the last one."));
        });
    }
    // A key byte of 0xFF means that no chip was connected when the capture was made.
    if (!from_capture_ || index > bytes || value == 0xFF) {
        return;
    }
    if (chip_.keys.coding != key_coding::bitmap) {
        const unsigned down = chip_.keys.coding == key_coding::tm1650 ? key_is_down : 0U;
        if (keys_in(value | down, chip_.keys) == 0) {
            log_.raise(rule::impossible_keys, time, [&] {
                return "the key byte is " + hex(value) + ", which is not a key code of " +
                       the(chip_) +
                       ". Look for noise, a missing clock or a weak pull-up, or check that the "
                       "right chip is selected.";
            });
        }
    } else if (const auto impossible =
                   static_cast<unsigned>(value & ~(possible_bits_ >> 8 * (index - 1)));
               impossible != 0) {
        log_.raise(rule::impossible_keys, time, [&] {
            return "key byte " + std::to_string(index) + " is " + hex(value) + ", and " +
                   the(chip_) + " never sends the bits " + hex(impossible) +
                   " there. Look for noise, a missing clock or a weak pull-up, or check that the "
                   "right chip is selected.";
        });
    }
}

void read_checks::bit_ended(picoseconds time) {
    if (const auto early = std::exchange(early_look_, std::nullopt)) {
        log_.raise(rule::early_sample, time, [&] {
            return "the host read DIO " + format_time(*early) +
                   " after CLK fell, and got the previous bit; " + the(chip_) + " takes up to " +
                   format_time(delays_.rise) +
                   " to answer. Wait that long, or read DIO after raising CLK.";
        });
    }
}

void read_checks::frame_ended(picoseconds time) {
    bit_ended(time);
    if (seen_.masked_bit && !seen_.high_bit) {
        log_.raise(rule::dio_held_low, time, [&] {
            return chip_.link.two_wire ? "the host held DIO low during the key byte, so it read "
                                         "0x00. Make the pin an input for that byte."
                                       : "the host held DIO low during a key read, so it missed a "
                                         "key press that the chip sent. Make the pin an input "
                                         "after sending 0x42; on SPI, send 0xFF.";
        });
    }
}

} // namespace tm16xx::detail
