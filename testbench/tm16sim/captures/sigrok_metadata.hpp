#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// The contents of the file "metadata" in a sigrok session. Each channel's `signal` is its bit
/// position in a sample.
struct sigrok_metadata : capture_header {
    /// The name of the file in the archive that holds the samples. If the samples are split into
    /// chunks, this is the common prefix of the chunks' names.
    std::string sample_file;
    std::uint64_t sample_rate = 0;
    std::size_t sample_bytes = 1;
};

/// Parses the metadata of the first analyser in the session that has logic channels. `path` is the
/// file name to use in messages. `given_rate` applies if the session states no sample rate.
sigrok_metadata parse_sigrok_metadata(std::string_view bytes, const std::string& path,
                                      std::optional<std::uint64_t> given_rate);

} // namespace tm16sim
