#pragma once

#include "harness/session/session.hpp"
#include "tm16sim/debug/run_control.hpp"
#include "tm16sim/debug/stub.hpp"

#include <tm16xx/findings.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim::debug {

/// Executes GDB's `monitor` commands, such as `monitor panel` and `monitor press S1`.
class monitor {
public:
    monitor(session& run, run_control& control, stub::controls& simulation)
        : session_{run}, control_{control}, simulation_{simulation} {}

    stub::controls::answer carry_out(std::string_view line);

    /// Halts the CPU if `monitor stop-on` has asked for this finding.
    void on_finding(const tm16xx::finding& found);

private:
    // These functions throw user_error for a bad command, and std::invalid_argument for an unknown
    // key.
    std::string answer(const std::string& verb, std::string_view argument);
    std::string findings();
    std::string stop_on(const std::string& what);

    session& session_;
    run_control& control_;
    stub::controls& simulation_;
    std::optional<tm16xx::rule> stopping_rule_;
    /// A finding of at least this severity halts the CPU.
    std::optional<tm16xx::severity> stopping_severity_;
};

} // namespace tm16sim::debug
