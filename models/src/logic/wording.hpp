#pragma once

#include <tm16xx/board/chips.hpp>

#include <optional>
#include <string>

namespace tm16xx::detail {

/// Formats a byte for a message, such as "0x8F".
std::string hex(unsigned byte);

/// Formats a chip's name for use in a sentence, such as "the TM1628".
std::string the(std::string_view chip_name);
inline std::string the(const chip_descriptor& chip) {
    return the(chip.name);
}

/// Returns the text for frame::meaning in the TM1628's command set. `data_bytes` is the number of
/// bytes after the command, and `address` is the RAM address of the first of those bytes.
std::string meaning_of(std::uint8_t command_byte, std::uint64_t data_bytes, unsigned address,
                       const chip_descriptor& chip);
/// Returns the text for frame::meaning in the command sets of the TM1650 and its relatives. `first`
/// and `second` are the first two bytes of the transaction.
std::string meaning_of_addressed(std::uint8_t first, std::optional<std::uint8_t> second,
                                 const chip_descriptor& chip);

} // namespace tm16xx::detail
