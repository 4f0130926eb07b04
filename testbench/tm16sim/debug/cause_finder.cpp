#include "tm16sim/debug/cause_finder.hpp"

namespace tm16sim::debug {

void cause_finder::add_frame(const tm16xx::frame& frame) {
    // Only two commands matter here. The top two bits are 00 in the display mode command, and 10 in
    // the display control command.
    if (frame.written.empty() || (frame.written.front() & 0x40U) != 0) {
        return;
    }
    const std::uint8_t command = frame.written.front();
    if (setting& changed = command < 0x80 ? mode_ : display_control_; changed.command != command) {
        changed = {command, frame.start, frame.end, edges.at(frame.end)};
    }
}

const code_path* cause_finder::cause_of(const tm16xx::finding& found) const {
    using tm16xx::rule;
    switch (found.rule) {
    case rule::early_sample:
        return reads.at(found.first);
    case rule::blanked_by_mode:
        return found.first >= mode_.start && found.first <= mode_.end ? mode_.sender
                                                                      : edges.at(found.first);
    case rule::unwritten_ram_shown:
        return display_control_.end <= found.first ? display_control_.sender : nullptr;
    case rule::data_outside_mode:
    case rule::display_never_on:
    case rule::flicker:
    case rule::ghost_keys:
    case rule::logic_level:
    case rule::supply_range:
        return nullptr;
    default:
        return edges.at(found.first);
    }
}

} // namespace tm16sim::debug
