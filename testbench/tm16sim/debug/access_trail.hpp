#pragma once

#include "tm16sim/debug/code_map.hpp"

#include <tm16xx/kernel.hpp>

#include <cstddef>
#include <vector>

namespace tm16sim::debug {

/// Stores the time and the call stack of each of the firmware's recent accesses to the panel. A CPU
/// runs ahead of the chip, so when the chip reports a broken rule, the CPU's current stack is no
/// longer the stack of the access that broke the rule.
class access_trail {
public:
    /// Records an access. `time` must not decrease from one call to the next. `path` is the call
    /// stack, or null for an edge that no access caused.
    void add(tm16xx::picoseconds time, const code_path* path) {
        if (entries_.size() == entries_.capacity()) {
            make_room();
        }
        entries_.push_back({time, path});
    }

    /// Returns the stack of the last access that began at or before `time`, or null if it is not
    /// known.
    const code_path* at(tm16xx::picoseconds time) const;

    tm16xx::picoseconds last_time() const {
        return entries_.empty() ? tm16xx::picoseconds{} : entries_.back().time;
    }

private:
    struct entry {
        tm16xx::picoseconds time;
        const code_path* path;
    };

    void make_room();
    std::vector<entry>::const_iterator first_after(tm16xx::picoseconds time) const;

    std::vector<entry> entries_;
};

} // namespace tm16sim::debug
