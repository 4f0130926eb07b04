#pragma once

#include "tm16sim/debug/access_trail.hpp"

#include <tm16xx/findings.hpp>
#include <tm16xx/frame.hpp>

#include <cstdint>

namespace tm16sim::debug {

/// Finds the firmware access that caused a finding (the report of a broken rule). The cause is
/// usually the access that made the edge at the finding's time. The exceptions are rules about a
/// read, and rules that are checked long after the command that broke them.
class cause_finder {
public:
    access_trail edges; ///< The accesses that changed the wires.
    access_trail reads; ///< The accesses that sampled DIO.

    /// Call this for each transaction that the chip has received.
    void add_frame(const tm16xx::frame& frame);

    /// Returns the call stack of the access that caused a finding, or null if no single access did.
    /// Call this as soon as the finding is raised, because old accesses are discarded.
    const code_path* cause_of(const tm16xx::finding& found) const;

private:
    /// The last command that changed one of the chip's settings.
    struct setting {
        int command = -1;
        tm16xx::picoseconds start{};
        tm16xx::picoseconds end{};
        const code_path* sender = nullptr;
    };

    setting mode_;
    setting display_control_;
};

} // namespace tm16sim::debug
