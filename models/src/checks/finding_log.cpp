#include "checks/finding_log.hpp"

namespace tm16xx::detail {

finding_log::finding_log(const config& settings) {
    for (const rule_info& info : rules()) {
        const auto chosen = settings.severities.find(info.id);
        severities_[static_cast<std::size_t>(info.id)] =
            chosen == settings.severities.end() ? info.default_severity : chosen->second;
    }
}

bool finding_log::repeat(rule id) {
    for (finding& found : findings_) {
        if (found.rule == id) {
            ++found.count;
            announce(found);
            return true;
        }
    }
    return false;
}

void finding_log::add(rule id, picoseconds time, std::string message) {
    findings_.push_back({id, severity_of(id), 1, time, std::move(message)});
    announce(findings_.back());
}

void finding_log::announce(const finding& found) const {
    for (const listener& heard : listeners_) {
        heard(found);
    }
}

} // namespace tm16xx::detail
