#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"

#include <optional>
#include <string>

namespace tm16sim::avr {

/// Gives a note when the firmware asks for a feature that neither simavr nor this folder models.
class gap_watch {
public:
    /// Build it after whatever else takes over registers.
    gap_watch(core& cpu, note_list& notes);

    /// Returns a note if the firmware has looked at the analog comparator.
    std::optional<std::string> comparator_note() const;

private:
    void watch_the_comparator();
    void look_for_wrong_skips();

    core& cpu_;
    note_list& notes_;
    /// The reads of ACSR that were no part of a read-modify-write, and the place of the first.
    unsigned comparator_reads_ = 0;
    avr_flashaddr_t comparator_reader_ = 0;
};

} // namespace tm16sim::avr
