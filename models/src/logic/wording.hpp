#pragma once

#include <tm16xx/board/chips.hpp>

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

} // namespace tm16xx::detail
