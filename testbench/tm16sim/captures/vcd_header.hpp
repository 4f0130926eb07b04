#pragma once

#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/vcd_tokens.hpp"

#include <unordered_map>

namespace tm16sim {

/// The declarations at the start of a VCD file.
struct vcd_header : capture_header {
    __int128_t femtoseconds_per_tick = 0;
    /// Maps each identifier code to the index of its signal.
    std::unordered_map<std::string, std::size_t> signals;
};

/// Parses the header, up to and including "$enddefinitions $end".
vcd_header read_vcd_header(vcd_tokens& tokens, const capture_hints& hints);

} // namespace tm16sim
