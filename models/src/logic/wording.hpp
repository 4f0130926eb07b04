#pragma once

#include <tm16xx/board/chips.hpp>

#include <optional>
#include <string>

namespace tm16xx::detail {

/// "0x8F"
std::string hex(unsigned byte);

/// "the TM1628"
std::string the(std::string_view chip_name);
inline std::string the(const chip_descriptor& chip) {
    return the(chip.name);
}

/// frame::meaning of a frame with `data_bytes` after its command, written from `address` on.
std::string meaning_of(std::uint8_t command_byte, std::uint64_t data_bytes, unsigned address,
                       const chip_descriptor& chip);
/// The same for the TM1650 and its relatives. `second` is the byte after the first, if there is
/// one.
std::string meaning_of_addressed(std::uint8_t first, std::optional<std::uint8_t> second,
                                 const chip_descriptor& chip);

} // namespace tm16xx::detail
