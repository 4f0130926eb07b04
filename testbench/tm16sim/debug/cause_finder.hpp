#pragma once

#include "tm16sim/debug/access_trail.hpp"

#include <tm16xx/findings.hpp>
#include <tm16xx/frame.hpp>

#include <cstdint>

namespace tm16sim::debug {

/// Finds the access that caused a finding. That is usually the one that made the edge at the
/// finding's time, but some rules are about a read, or are judged long after their cause.
class cause_finder {
public:
    access_trail edges; ///< The accesses that moved the wires.
    access_trail reads; ///< The accesses that sampled DIO.

    void add_frame(const tm16xx::frame& frame);

    /// Call it as soon as the finding is raised. Returns null if no single access is to blame.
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
