#include "checks/framing_checks.hpp"

#include "logic/wording.hpp"

namespace tm16xx::detail {

void framing_checks::frame_ended(picoseconds time, command given, std::uint64_t bytes) {
    check_bit_order(time, given, bytes);
    if (has_strobe_) {
        check_strobe(time, given, bytes);
    }
}

void framing_checks::check_bit_order(picoseconds time, command given, std::uint64_t bytes) {
    const command reversed{bits_reversed(given.byte)};
    const bool sensible = as_in_datasheet(given, bytes);
    if (sensible == as_in_datasheet(reversed, bytes)) {
        return;
    }
    ++(sensible ? only_as_sent_ : only_reversed_);
    // Noise can make any byte look reversed. The rule therefore needs at least two reversed
    // commands, and they must outnumber the correctly ordered commands by more than four to one.
    if (!sensible && only_reversed_ >= 2 && only_reversed_ > 4 * only_as_sent_) {
        log_.raise(rule::msb_first, time, [&] {
            return "the commands make sense only with their bits reversed: " + hex(given.byte) +
                   " would be " + hex(reversed.byte) + ". Send the least significant bit first.";
        });
    }
}

void framing_checks::check_strobe(picoseconds time, command given, std::uint64_t bytes) {
    if (bytes > 1) {
        has_written_ = has_written_ || given.kind() == command::address;
        has_read_ = has_read_ || given.reads_keys();
        lone_command_.reset();
        return;
    }
    // If STB rises after every byte, each data byte arrives as a command. An address command
    // without data is legal, so it proves nothing by itself. The evidence is a later byte that is
    // not a valid command in either bit order. The byte 0x00 (a blank digit, or DIO held low) is a
    // special case, because it is a valid mode command. It counts as evidence if another mode
    // command has already come after `lone_command_`, because real firmware does not send the mode
    // twice in a row.
    modes_since_ += given.kind() == command::mode ? 1 : 0;
    const bool is_no_command =
        !as_in_datasheet(given, 1) && !as_in_datasheet({bits_reversed(given.byte)}, 1);
    if (lone_command_ && (is_no_command || (given.byte == 0 && modes_since_ > 1))) {
        log_.raise(rule::stb_per_byte, time, [&] {
            return "STB rose right after " + hex(lone_command_->byte) + ", so the " +
                   (lone_command_->reads_keys() ? "key" : "data") +
                   " bytes that follow are taken for commands. Keep STB low to the end of the "
                   "transaction. An SPI controller has to hold its chip select between bytes.";
        });
    } else if (as_in_datasheet(given, 2) && (given.reads_keys() ? !has_read_ : !has_written_)) {
        modes_since_ = lone_command_ ? modes_since_ : 0;
        lone_command_ = given;
    } else if (given.kind() == command::control && given.display_on()) {
        lone_command_.reset();
    }
}

} // namespace tm16xx::detail
