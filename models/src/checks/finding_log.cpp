#include "checks/finding_log.hpp"

#include <algorithm>

namespace tm16xx::detail {

finding_log::finding_log(const config& settings) {
    for (const rule_info& info : rules()) {
        const auto chosen = settings.severities.find(info.id);
        severities_[static_cast<std::size_t>(info.id)] =
            chosen == settings.severities.end() ? info.default_severity : chosen->second;
    }
}

bool finding_log::repeat(rule id, severity ceiling) {
    if (ceiling > ceilings_[static_cast<std::size_t>(id)]) {
        return false;
    }
    for (finding& found : findings_) {
        if (found.rule == id) {
            ++found.count;
            announce(found);
            return true;
        }
    }
    return false;
}

// Adds a finding. If this rule already has a finding, that finding had a lower `ceiling` (its
// highest allowed severity), and is replaced.
void finding_log::add(rule id, picoseconds time, severity ceiling, std::string message) {
    const auto of_this_rule = [id](const finding& found) { return found.rule == id; };
    findings_.erase(std::remove_if(findings_.begin(), findings_.end(), of_this_rule),
                    findings_.end());
    ceilings_[static_cast<std::size_t>(id)] = ceiling;
    findings_.push_back({id, std::min(severity_of(id), ceiling), 1, time, std::move(message)});
    announce(findings_.back());
}

void finding_log::announce(const finding& found) const {
    for (const listener& heard : listeners_) {
        heard(found);
    }
}

} // namespace tm16xx::detail
