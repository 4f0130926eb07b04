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
        note(id, time, severity::error, describe);
    }

    /// For what may be no fault. It is a warning at most, until raise() proves the rule broken.
    template <typename Describe>
    void suspect(rule id, picoseconds time, const Describe& describe) {
        note(id, time, severity::warning, describe);
    }

    /// For what does no harm. It is an info, until raise() finds the rule really broken.
    template <typename Describe>
    void mention(rule id, picoseconds time, const Describe& describe) {
        if (ceilings_[static_cast<std::size_t>(id)] <= severity::info) {
            note(id, time, severity::info, describe);
        }
    }

    /// Calls `heard` each time that a rule is broken, repeats included.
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
    std::array<severity, rule_count> ceilings_{}; ///< The most that the evidence so far allows.
    std::vector<finding> findings_;
    std::vector<listener> listeners_;
};

} // namespace tm16xx::detail
