#pragma once

#include "tm16sim/host/host.hpp"

#include <cstddef>
#include <memory>
#include <optional>

namespace tm16sim {

struct pipe_settings {
    /// If it is not given, the first `pins` line tells how many modules there are.
    std::optional<std::size_t> modules;
    /// Whether --live is on. It then gets the terminal, since the client has the standard streams.
    bool live = false;
};

/// The host of `tm16sim pipe`: a client sends it lines of text, and gets answers on standard
/// output. docs/pipe.md describes the lines.
std::unique_ptr<host> make_pipe_host(const host_request& request, const pipe_settings& settings);

} // namespace tm16sim
