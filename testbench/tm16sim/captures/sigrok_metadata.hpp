#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// The "metadata" member of a sigrok session. A channel's signal is its bit in a sample.
struct sigrok_metadata : capture_header {
    std::string sample_file; ///< The member that holds the samples, or the stem of their chunks.
    std::uint64_t sample_rate = 0;
    std::size_t sample_bytes = 1;
};

/// Describes the first device that has logic channels. `path` is the session file, for errors.
sigrok_metadata parse_sigrok_metadata(std::string_view bytes, const std::string& path,
                                      std::optional<std::uint64_t> given_rate);

} // namespace tm16sim
