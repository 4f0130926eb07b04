#pragma once

#include "tm16sim/debug/code_map.hpp"

#include <tm16xx/kernel.hpp>

#include <cstddef>
#include <vector>

namespace tm16sim::debug {

/// The call stacks of the firmware's latest accesses to the panel, by their time. A CPU runs ahead
/// of the chip, so it has moved on by the time that one of its accesses breaks a rule.
class access_trail {
public:
    /// Times must not decrease. A null path stands for an edge that no access made.
    void add(tm16xx::picoseconds time, const code_path* path) {
        if (entries_.size() == entries_.capacity()) {
            make_room();
        }
        entries_.push_back({time, path});
    }

    /// Returns the path of the last access that began by `time`, or null if it is no longer known.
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
