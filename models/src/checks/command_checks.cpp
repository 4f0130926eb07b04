#include "checks/command_checks.hpp"

#include "logic/key_codes.hpp"
#include "logic/wording.hpp"
#include <tm16xx/logic/protocol.hpp>

#include <algorithm>
#include <utility>

namespace tm16xx::detail {
command_checks::command_checks(const chip_descriptor& chip, const config& settings,
                               finding_log& log)
    : chip_{chip}, log_{log}, display_{chip, settings, log}, framing_{chip, log},
      wiring_{settings.board.value()} {}

void command_checks::restore(const chip_state& state) {
    ram_ = state.ram;
    control_ = state.control;
    pointer_ = state.pointer;
    display_.restore(state);
    frame_.written.clear();
    frame_.read.clear();
    command_ = {state.serial.reading ? read_command : address_command};
}

void command_checks::poke(picoseconds time, unsigned address, std::uint8_t value) {
    store(ram_, address, value);
    display_.update(time, ram_, control_);
}

void command_checks::take(picoseconds time, serial_byte byte, std::uint64_t index) {
    auto& bytes = byte.role == serial_byte::reply ? frame_.read : frame_.written;
    // Record a byte only if the transaction's command byte was recorded too. The command byte is
    // missing if the first listener was added, or the chip was restored, during the transaction.
    if (!listeners_.empty() && (index == 0 || !frame_.written.empty()) &&
        bytes.size() < frame::max_bytes) {
        bytes.push_back(byte.value);
    }
    if (chip_.commands == command_set::tm1628 && byte.role == serial_byte::command) {
        check_command(time, command{byte.value});
    } else if (chip_.commands == command_set::tm1628 && byte.role == serial_byte::data) {
        check_data(time, byte.value, index);
    }

    const byte_effect effect = decode(byte, time, chip_, control_, pointer_);
    if (index == 0) {
        command_ = {byte.value};
        first_address_ = pointer_.address;
        overwrote_ = false;
    }
    if (effect.stores) {
        poke(time, effect.address, byte.value);
    }
    if (effect.reads_keys) {
        check_key_scan(time);
    }
    if (effect.sets_control) {
        if (chip_.commands != command_set::tm1628 || command_.kind() == command::control) {
            display_.control_command();
        }
        display_.update(time, ram_, control_);
    }
}

void command_checks::wake(picoseconds time) {
    if (detail::wake(time, control_)) {
        display_.update(time, ram_, control_);
    }
}

bool command_checks::changes_nothing(std::uint8_t first) const {
    return chip_.commands == command_set::tm1628 &&
           first == (pointer_.fixed ? 0x44 : write_command);
}

void command_checks::check_command(picoseconds time, command given) {
    if (given.reads_keys() && !reads_keys(given.byte, chip_)) {
        log_.raise(rule::forbidden_command, time, [&] {
            return hex(given.byte) + " asks for a key read, but " + the(chip_) +
                   " has no keys and cannot answer.";
        });
    }
    if (given.forbidden()) {
        log_.raise(rule::forbidden_command, time, [&] {
            return hex(given.byte) +
                   " is a data command that ends in bits 01 or 11, which the datasheet forbids. "
                   "Use 0x40 or 0x44 to write" +
                   (reads_keys(read_command, chip_) ? ", and 0x42 to read." : ".");
        });
    }
    if (given.test_mode()) {
        log_.raise(rule::test_mode, time, [&] {
            return hex(given.byte) +
                   " sets bit 3 of a data command, which is the factory test mode. Clear that bit.";
        });
    }
    check_unused_bits(time, given);
}

void command_checks::check_key_scan(picoseconds time) {
    if (control_.key_scan_start == never) {
        log_.raise(rule::key_scan_stopped, time, [&] {
            return "keys were read while the key scan of " + the(chip_) +
                   " was stopped, so the key data cannot change. Send " +
                   display_on_command_of(chip_) + " first.";
        });
    }
}

void command_checks::check_unused_bits(picoseconds time, command given) {
    if (given.unused_bits() != 0) {
        log_.raise(rule::unused_bits, time, [&] {
            return hex(given.byte) + " sets the bits " + hex(given.unused_bits()) +
                   ", which the datasheet of " + the(chip_) +
                   " requires to be zero. The model treats the command as " +
                   hex(given.byte & ~given.unused_bits()) + ", but a real chip may not.";
        });
    } else if (given.kind() == command::mode && !chip_.modes.at(given.byte).listed) {
        log_.raise(rule::unused_bits, time, [&] {
            return hex(given.byte) + " is not a mode in the datasheet of " + the(chip_) +
                   ". The model guesses " + std::to_string(given.grids(chip_)) + " grids.";
        });
    }
}

void command_checks::check_data(picoseconds time, std::uint8_t value, std::uint64_t index) {
    if (index == 1 && command_.kind() != command::address) {
        log_.raise(rule::data_without_address, time, [&] {
            return hex(value) + " follows the command " + hex(command_.byte) +
                   " in the same transaction, so it is display data for address " +
                   std::to_string(pointer_.address) + ". If it is meant as a command, " +
                   (chip_.link.two_wire ? "send a stop and a start" : "raise STB") +
                   " between the two.";
        });
    }
    write_pointer pointer = pointer_;
    if (const auto address = take_address(pointer, chip_)) {
        if (pointer_.fixed && index > 1 && value != ram_.bytes[*address] &&
            !std::exchange(overwrote_, true)) {
            log_.raise(rule::fixed_address_burst, time, [&] {
                return hex(value) + " overwrote " + hex(ram_.bytes[*address]) + " at address " +
                       std::to_string(*address) +
                       " in the same transaction, because the chip is in fixed-address mode. Send "
                       "0x40 to select auto-increment before a burst.";
            });
        }
    } else {
        log_.raise(rule::address_out_of_range, time, [&] {
            return hex(value) + " for address " + std::to_string(pointer_.address) +
                   " was dropped; " + the(chip_) + " has addresses 0 to " +
                   std::to_string(chip_.ram_bytes() - 1) +
                   ", and the address is assumed not to wrap. Send fewer bytes, or set a lower "
                   "address.";
        });
    }
}

// Returns the description of the transaction for the listeners. The text is cached, because
// firmware sends the same few transactions again and again.
const std::string& command_checks::meaning_of_frame(std::uint64_t data_bytes) {
    const auto key = std::tuple{command_.byte, data_bytes, first_address_};
    auto& [known, words] = meanings_.at(command_.reads_keys() ? 4U : unsigned{command_.kind()});
    if (std::exchange(known, key) != key || words.empty()) {
        words = meaning_of(command_.byte, data_bytes, first_address_, chip_);
    }
    return words;
}

void command_checks::name_pressed_keys(frame& ended) const {
    ended.keys.clear();
    const key_layout& layout = chip_.keys;
    std::uint64_t bytes = 0;
    for (unsigned n = 0; n < layout.bytes() && n < ended.read.size(); ++n) {
        bytes |= std::uint64_t{ended.read[n]} << 8 * n;
    }
    const key_set pressed = ended.read.empty() ? 0 : keys_in(bytes, layout);
    for (unsigned ks = 0; pressed != 0 && ks < layout.ks_lines; ++ks) {
        for (unsigned k = 0; k < layout.k_lines; ++k) {
            if ((pressed & key_bit(k, ks)) != 0) {
                const auto key = std::find_if(
                    wiring_.keys.begin(), wiring_.keys.end(),
                    [&](const board::key& each) { return each.k == k && each.ks == ks; });
                ended.keys.push_back(key != wiring_.keys.end() ? key->name : layout.name_of(k, ks));
            }
        }
    }
}

void command_checks::frame_ended(picoseconds time, std::uint64_t bytes) {
    if (bytes == 0) {
        return;
    }
    if (chip_.commands == command_set::tm1628) {
        framing_.frame_ended(time, command_, bytes);
    }
    if (frame_.written.empty()) {
        return;
    }
    std::swap(frame_, ended_);
    frame_.written.clear();
    frame_.read.clear();
    ended_.end = time;
    if (chip_.commands == command_set::tm1628) {
        ended_.meaning = meaning_of_frame(bytes - 1);
    } else {
        const std::vector<std::uint8_t>& written = ended_.written;
        ended_.meaning = meaning_of_addressed(
            written[0], written.size() > 1 ? std::optional{written[1]} : std::nullopt, chip_);
        if (bytes > 2 && accepts(written[0], 2, chip_)) {
            ended_.meaning += " and the digits after it";
        }
    }
    ended_.bytes_left_out =
        bytes - std::min<std::uint64_t>(bytes, ended_.written.size() + ended_.read.size());
    name_pressed_keys(ended_);
    for (const frame_listener& listener : listeners_) {
        listener(ended_);
    }
}

} // namespace tm16xx::detail
