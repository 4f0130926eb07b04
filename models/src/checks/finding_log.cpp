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

bool finding_log::repeat(rule id, bool certain) {
    if (suspected_[static_cast<std::size_t>(id)] && certain) {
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

// A certain fault takes the place of the suspicions before it.
void finding_log::add(rule id, picoseconds time, bool certain, std::string message) {
    const auto of_this_rule = [id](const finding& found) { return found.rule == id; };
    findings_.erase(std::remove_if(findings_.begin(), findings_.end(), of_this_rule),
                    findings_.end());
    suspected_[static_cast<std::size_t>(id)] = !certain;
    const severity level = certain ? severity_of(id) : std::min(severity_of(id), severity::warning);
    findings_.push_back({id, level, 1, time, std::move(message)});
    announce(findings_.back());
}

void finding_log::announce(const finding& found) const {
    for (const listener& heard : listeners_) {
        heard(found);
    }
}

} // namespace tm16xx::detail
