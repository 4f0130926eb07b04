#include "checks/finding_outlets.hpp"

#include <systemc>

#include <algorithm>

namespace tm16xx::detail {

void report_findings(finding_log& log, const std::string& instance) {
    log.listen([instance](const finding& found) {
        if (found.count > 1) {
            return;
        }
        const std::string type = "tm16xx/" + std::string{to_string(found.rule)};
        const std::string text = instance + ": " + to_string(found);
        // Never an SC_ERROR, which by default would end the platform's simulation.
        if (found.severity == severity::info) {
            SC_REPORT_INFO(type.c_str(), text.c_str());
        } else {
            SC_REPORT_WARNING(type.c_str(), text.c_str());
        }
    });
}

void trace_findings(finding_log& log, const trace_target& target, const std::string& scope) {
    std::size_t longest = 0;
    for (const rule_info& info : rules()) {
        longest = std::max(longest, info.name.size());
    }
    const auto count = target->add(scope, "findings", 32);
    const auto latest = target->add_text(scope, "finding", static_cast<unsigned>(longest));
    log.listen([=, total = std::uint32_t{0}](const finding& found) mutable {
        target->set(count, ++total);
        target->set_text(latest, to_string(found.rule));
    });
}

} // namespace tm16xx::detail
