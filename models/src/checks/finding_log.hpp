#pragma once

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/board/config.hpp>

#include <functional>
#include <vector>

namespace tm16xx::detail {

/// Counts broken rules. It keeps one entry a rule, however often that is broken.
class finding_log {
public:
    using listener = std::function<void(const finding&)>;

    explicit finding_log(const config& settings);

    /// `describe` returns the message, and is called only the first time.
    template <typename Describe>
    void raise(rule id, picoseconds time, const Describe& describe) {
        note(id, time, true, describe);
    }

    /// For what may be no fault. It is a warning at most, until raise() proves the rule broken.
    template <typename Describe>
    void suspect(rule id, picoseconds time, const Describe& describe) {
        note(id, time, false, describe);
    }

    /// Calls `heard` each time that a rule is broken, repeats included.
    void listen(listener heard) { listeners_.push_back(std::move(heard)); }

    const std::vector<finding>& findings() const { return findings_; }

private:
    severity severity_of(rule id) const { return severities_[static_cast<std::size_t>(id)]; }

    template <typename Describe>
    void note(rule id, picoseconds time, bool certain, const Describe& describe) {
        if (severity_of(id) != severity::off && !repeat(id, certain)) {
            add(id, time, certain, describe());
        }
    }

    bool repeat(rule id, bool certain);
    void add(rule id, picoseconds time, bool certain, std::string message);
    void announce(const finding& found) const;

    std::array<severity, rule_count> severities_{};
    std::array<bool, rule_count> suspected_{};
    std::vector<finding> findings_;
    std::vector<listener> listeners_;
};

} // namespace tm16xx::detail
