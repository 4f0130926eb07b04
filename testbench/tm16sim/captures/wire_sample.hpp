#pragma once

#include "tm16sim/captures/protocol.hpp"

namespace tm16sim {

/// The levels that the chip's three wires have from `time` until the next sample.
struct wire_sample {
    tm16xx::picoseconds time{};
    std::array<level, wire_count> levels{};
    probe_levels more_strobes{}; ///< If several chips share the bus, each STB after the first.

    bool clock_is_low() const { return levels[clock_wire] == level::low; }
    level strobe(std::size_t module) const {
        return module == 0 ? levels[strobe_wire] : more_strobes[module - 1];
    }
};

} // namespace tm16sim
