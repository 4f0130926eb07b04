#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace test {

/// Returns an image as a UF2 file, in blocks of 256 bytes. A `family` of 0 names no MCU.
inline std::string as_uf2(std::string_view image, std::uint32_t origin, std::uint32_t family = 0) {
    constexpr std::size_t payload = 256;
    const std::size_t blocks = (image.size() + payload - 1) / payload;
    std::string file;
    const auto put = [&](std::size_t word) {
        for (unsigned byte = 0; byte < 4; ++byte) {
            file += static_cast<char>(word >> 8 * byte);
        }
    };
    for (std::size_t n = 0; n < blocks; ++n) {
        for (const std::size_t word : std::initializer_list<std::size_t>{
                 0x0A32'4655, 0x9E5D'5157, family != 0 ? 0x2000U : 0U, origin + n * payload,
                 payload, n, blocks, family}) {
            put(word);
        }
        file += image.substr(n * payload, payload);
        file.resize(512 * n + 508);
        put(0x0AB1'6F30);
    }
    return file;
}

} // namespace test
