#pragma once

/// @file
/// Declares `frame`, the record of one transaction on the serial bus.

#include <tm16xx/basics/time.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace tm16xx {

/// The record of one serial transaction between the host and the chip.
///
/// A transaction lasts from the falling edge of STB to its rising edge. On a two-wire chip, it
/// lasts from a start condition to a stop condition. Only complete bytes are recorded.
struct frame {
    /// The maximum number of bytes in `written`, and also in `read`. The limit keeps a transaction
    /// from using up memory if STB is stuck low.
    static constexpr std::size_t max_bytes = 4096;

    picoseconds start{};               ///< The simulation time at which the transaction began.
    picoseconds end{};                 ///< The simulation time at which the transaction ended.
    std::vector<std::uint8_t> written; ///< The bytes that the host sent.
    std::vector<std::uint8_t> read;    ///< The bytes that the chip sent.
    std::string meaning;               ///< A description, such as "read keys".
    std::vector<std::string> keys{};   ///< The names of the keys that `read` reports as pressed.
    std::uint64_t bytes_left_out = 0;  ///< The number of bytes dropped because of `max_bytes`.
};

/// The type of the callback that device::on_frame() takes.
using frame_listener = std::function<void(const frame&)>;

} // namespace tm16xx
