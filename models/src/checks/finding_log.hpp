#pragma once

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/board/config.hpp>

#include <functional>
#include <vector>

namespace tm16xx::detail {

/// Collects the findings of one device. There is one finding for each rule that was violated, and
/// that finding counts the violations.
class finding_log {
public:
    using listener = std::function<void(const finding&)>;

    explicit finding_log(const config& settings);

    /// Records a violation. The callback `describe` returns the message. It is not called if the
    /// violation only adds to the count of an existing finding.
    template <typename Describe>
    void raise(rule id, picoseconds time, const Describe& describe) {
        note(id, time, severity::error, describe);
    }

    /// Records a possible violation. The finding's severity is limited to `warning` until raise()
    /// is called for the same rule.
    template <typename Describe>
    void suspect(rule id, picoseconds time, const Describe& describe) {
        note(id, time, severity::warning, describe);
    }

    /// Records a harmless violation as a finding of severity `info`. If raise() or suspect() is
    /// also called for the same rule, the harmless violations are discarded.
    template <typename Describe>
    void mention(rule id, picoseconds time, const Describe& describe) {
        if (ceilings_[static_cast<std::size_t>(id)] <= severity::info) {
            note(id, time, severity::info, describe);
        }
    }

    /// Registers a callback that is called for every violation, including repetitions.
    void listen(listener heard) { listeners_.push_back(std::move(heard)); }

    const std::vector<finding>& findings() const { return findings_; }

private:
    severity severity_of(rule id) const { return severities_[static_cast<std::size_t>(id)]; }

    template <typename Describe>
    void note(rule id, picoseconds time, severity ceiling, const Describe& describe) {
        if (severity_of(id) != severity::off && !repeat(id, ceiling)) {
            add(id, time, ceiling, describe());
        }
    }

    bool repeat(rule id, severity ceiling);
    void add(rule id, picoseconds time, severity ceiling, std::string message);
    void announce(const finding& found) const;

    std::array<severity, rule_count> severities_{};
    /// For each rule, the highest severity that the violations so far justify.
    std::array<severity, rule_count> ceilings_{};
    std::vector<finding> findings_;
    std::vector<listener> listeners_;
};

} // namespace tm16xx::detail
