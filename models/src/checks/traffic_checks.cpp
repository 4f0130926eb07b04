#include "checks/traffic_checks.hpp"

#include "checks/three_wire_checks.hpp"
#include "checks/two_wire_checks.hpp"
#include "logic/power_on.hpp"

namespace tm16xx::detail {

traffic_checks::traffic_checks(const chip_descriptor& chip, const config& settings,
                               finding_log& log)
    : wires_{chip, settings} {
    if (chip.link.two_wire) {
        link_ = std::make_unique<two_wire_checks>(chip, settings, wires_, log);
    } else {
        link_ = std::make_unique<three_wire_checks>(chip, settings, log);
    }
    restore(power_on_state(chip, settings));
}

void traffic_checks::update(picoseconds time, const serial_levels& levels) {
    if (!wires_.enabled()) {
        link_->update(time, levels, levels);
        return;
    }
    finish_rises_before(time);
    driven_ = levels;
    link_->update(time, levels, wires_.pass(time, levels));
}

void traffic_checks::finish_rises_before(picoseconds time) {
    for (picoseconds risen; (risen = wires_.next_change()) < time;) {
        link_->update(risen, driven_, wires_.pass(risen, driven_));
    }
}

picoseconds traffic_checks::deadline() const {
    return std::min(link_->commands().display().deadline(), just_after(wires_.next_change()));
}

void traffic_checks::advance(picoseconds time) {
    finish_rises_before(time);
    commands().display().advance(time);
}

} // namespace tm16xx::detail
