#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"

#include <optional>
#include <string>

namespace tm16sim::avr {

/// Adds a note for the user when the firmware uses a feature that neither simavr nor this folder
/// models.
class gap_watch {
public:
    /// Create the gap watch after the peripherals have intercepted their registers.
    gap_watch(core& cpu, note_list& notes);

    /// Returns a note if the firmware has read the analog comparator's register, ACSR.
    std::optional<std::string> comparator_note() const;

private:
    void watch_the_comparator();
    void look_for_wrong_skips();

    core& cpu_;
    note_list& notes_;
    /// The number of reads of ACSR that were not part of a read-modify-write, and the address of
    /// the instruction that made the first such read.
    unsigned comparator_reads_ = 0;
    avr_flashaddr_t comparator_reader_ = 0;
};

} // namespace tm16sim::avr
