#pragma once

#include <string>
#include <string_view>

namespace tm16xx::detail {

/// `text`, padded with spaces or cut to `characters`, as the binary digits of a traced vector.
inline std::string text_bits(std::string_view text, std::size_t characters) {
    std::string bits;
    bits.reserve(8 * characters);
    for (std::size_t i = 0; i < characters; ++i) {
        const auto code = static_cast<unsigned char>(i < text.size() ? text[i] : ' ');
        for (unsigned mask = 0x80; mask != 0; mask >>= 1U) {
            bits += (code & mask) != 0 ? '1' : '0';
        }
    }
    return bits;
}

} // namespace tm16xx::detail
