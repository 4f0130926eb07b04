#include "checks/finding_outlets.hpp"

#include <systemc>

#include <algorithm>

namespace tm16xx::detail {

void report_finding(const finding& found, const char* instance, bool displayed) {
    using sc_core::sc_report_handler;
    if (found.count > 1) {
        return;
    }
    // The mask of suppressed actions belongs to the platform, so it must be restored even if the
    // report handler throws.
    struct saved_mask {
        const sc_core::sc_actions actions = sc_report_handler::suppress();
        ~saved_mask() { sc_report_handler::suppress(actions); }
    } const saved;
    sc_report_handler::suppress(displayed ? saved.actions : saved.actions | sc_core::SC_DISPLAY);

    const std::string type = "tm16xx/" + std::string{to_string(found.rule)};
    const std::string text = instance + (": " + to_string(found));
    // SC_ERROR is never used, because by default it would end the platform's simulation.
    if (found.severity == severity::info) {
        SC_REPORT_INFO(type.c_str(), text.c_str());
    } else {
        SC_REPORT_WARNING(type.c_str(), text.c_str());
    }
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
