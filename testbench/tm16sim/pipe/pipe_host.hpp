#pragma once

#include "tm16sim/host/host.hpp"

#include <cstddef>
#include <memory>
#include <optional>

namespace tm16sim {

/// The command-line settings that apply only to `tm16sim pipe`.
struct pipe_settings {
    /// The number of chips that share the bus, each with its own STB. Without a value, the first
    /// `pins` request determines the number.
    std::optional<std::size_t> modules;
    /// True for --live. The live view then opens the terminal directly, because the client is
    /// connected to standard input and output.
    bool live = false;
};

/// Creates the host for `tm16sim pipe`. A client program sends this host requests as lines of text,
/// and receives answers on standard output. docs/pipe.md describes the protocol.
std::unique_ptr<host> make_pipe_host(const host_request& request, const pipe_settings& settings);

} // namespace tm16sim
