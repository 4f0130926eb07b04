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
    // One odd frame proves nothing, and nor do a few among many good ones.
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
        cut_short_.reset();
        return;
    }
    // A lone address is legal, so what follows has to be no command in either bit order. Blank
    // digits and idle DIO read as mode commands, of which nobody sends two.
    modes_since_ += given.kind() == command::mode ? 1 : 0;
    const bool is_no_command =
        !as_in_datasheet(given, 1) && !as_in_datasheet({bits_reversed(given.byte)}, 1);
    if (cut_short_ && (is_no_command || (given.byte == 0 && modes_since_ > 1))) {
        log_.raise(rule::stb_per_byte, time, [&] {
            return "STB rose right after " + hex(cut_short_->byte) + ", so the " +
                   (cut_short_->reads_keys() ? "key" : "data") +
                   " bytes that follow are taken for commands. Keep STB low to the end of the "
                   "frame; an SPI controller has to hold its chip select.";
        });
    } else if (as_in_datasheet(given, 2) && (given.reads_keys() ? !has_read_ : !has_written_)) {
        modes_since_ = cut_short_ ? modes_since_ : 0;
        cut_short_ = given;
    } else if (given.kind() == command::control && given.display_on()) {
        cut_short_.reset();
    }
}

} // namespace tm16xx::detail
