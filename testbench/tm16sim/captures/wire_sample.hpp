#pragma once

#include "tm16sim/captures/protocol.hpp"

namespace tm16sim {

/// The levels of the chip's three wires from some time on.
struct wire_sample {
    tm16xx::picoseconds time{};
    std::array<level, wire_count> levels{};
    probe_levels more_strobes{}; ///< Of the modules after the first.

    bool clock_is_low() const { return levels[clock_wire] == level::low; }
    level strobe(std::size_t module) const {
        return module == 0 ? levels[strobe_wire] : more_strobes[module - 1];
    }
};

} // namespace tm16sim
