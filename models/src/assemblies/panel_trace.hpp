#pragma once

#include "checks/finding_outlets.hpp"
#include <tm16xx/board/board.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace tm16xx::detail {

/// Adds a panel's own signals to a trace: the findings and the display's text. The chip traces its
/// pins and registers itself.
class panel_trace {
public:
    /// `scope` is the name of the panel.
    void add(const trace_target& target, trace_signals signals, const std::string& scope,
             finding_log& log, const board& wiring) {
        if (signals == trace_signals::pins) {
            return;
        }
        trace_findings(log, target, scope + ".state");
        // Reserve two characters for each digit, because a decimal point is a character of its own.
        const auto characters =
            static_cast<unsigned>(std::max<std::size_t>(2 * wiring.digits.size(), 1));
        texts_.emplace_back(target, target->add_text(scope + ".state", "text", characters));
    }

    bool has_text() const { return !texts_.empty(); }
    void show(const std::string& text) const {
        for (const auto& [target, id] : texts_) {
            target->set_text(id, text);
        }
    }

private:
    std::vector<std::pair<trace_target, trace_sink::signal_id>> texts_;
};

} // namespace tm16xx::detail
