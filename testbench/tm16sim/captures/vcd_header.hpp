#pragma once

#include "tm16sim/captures/capture.hpp"
#include "tm16sim/captures/vcd_tokens.hpp"

#include <unordered_map>

namespace tm16sim {

/// What a VCD file says before its first value.
struct vcd_header : capture_header {
    __int128_t femtoseconds_per_tick = 0;
    std::unordered_map<std::string, std::size_t> signals; ///< By identifier code.
};

/// Reads up to and including "$enddefinitions $end".
vcd_header read_vcd_header(vcd_tokens& tokens, const capture_hints& hints);

} // namespace tm16sim
