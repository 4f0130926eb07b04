#pragma once

#include <string>
#include <string_view>

namespace tm16xx::detail {

/// Returns the bits of `text` as a string of '0' and '1', for a traced vector. The text is first
/// padded with spaces or truncated to the length `characters`.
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
