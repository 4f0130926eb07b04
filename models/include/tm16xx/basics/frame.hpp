#pragma once

#include <tm16xx/basics/time.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace tm16xx {

/// The whole bytes between a falling and a rising STB, or between a start and a stop.
struct frame {
    /// Bytes past this many in one direction are left out, so that a stuck STB costs no memory.
    static constexpr std::size_t max_bytes = 4096;

    picoseconds start{};
    picoseconds end{};
    std::vector<std::uint8_t> written;
    std::vector<std::uint8_t> read;  ///< What the chip sent.
    std::string meaning;             ///< "read keys", "display on, 14/16"
    std::vector<std::string> keys{}; ///< Those that `read` has as pressed.
    std::uint64_t bytes_left_out = 0;
};

using frame_listener = std::function<void(const frame&)>;

} // namespace tm16xx
