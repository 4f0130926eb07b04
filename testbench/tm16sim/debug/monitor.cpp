#include "tm16sim/debug/monitor.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/wording.hpp"
#include "harness/views/terminal_panel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace tm16sim::debug {
namespace {

constexpr const char* monitor_help =
    "monitor panel          draws the display\n"
    "monitor time           prints the simulated time\n"
    "monitor findings       lists the rules that have been broken so far\n"
    "monitor press KEY      presses a key, such as S1\n"
    "monitor release KEY    releases a key\n"
    "monitor stop-on WHAT   halts the CPU at findings; WHAT is a rule's name, warning, error or "
    "off\n"
    "monitor reset [halt]   resets the MCU, and halts before its first instruction\n";

} // namespace

stub::controls::answer monitor::carry_out(std::string_view line) {
    line = trim(line);
    const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
    try {
        return {answer(lower_case(line.substr(0, gap)), trim(line.substr(gap)))};
    } catch (const user_error& error) {
        return {printable(error.what()) + '\n', false};
    } catch (const std::invalid_argument& error) {
        return {printable(error.what()) + '\n', false};
    }
}

std::string monitor::answer(const std::string& verb, std::string_view argument) {
    if (argument.empty() && (verb == "press" || verb == "release" || verb == "stop-on")) {
        throw user_error{"monitor " + verb + " needs an argument; see `monitor help`"};
    }
    if (verb == "press" || verb == "release") {
        session_.set_key(std::string{argument}, verb == "press");
        return "";
    }
    if (verb == "stop-on") {
        return stop_on(lower_case(argument));
    }
    if (verb == "reset") {
        simulation_.reset();
        return argument.empty() || argument == "halt" || argument == "init"
                   ? ""
                   : "The CPU is halted before its first instruction. `continue` starts it.\n";
    }
    if (verb == "halt" || verb == "init") { // IDEs send these commands. The CPU is already halted.
        return "";
    }
    if (verb == "time") {
        return fmt::format("{} ({} ns)\n", tm16xx::format_time(tm16xx::now()),
                           tm16xx::now() / std::chrono::nanoseconds{1});
    }
    if (verb == "panel") {
        run_record run = session_.so_far();
        run.picture = session_.watched().device().picture();
        return draw_panel(run, {}) + fmt::format("It reads {}.\n", in_quotes(run.picture.text));
    }
    if (verb == "findings") {
        return findings();
    }
    if (verb == "help" || verb.empty()) {
        return monitor_help;
    }
    throw user_error{unknown_word(
        "monitor command", verb,
        {"panel", "time", "findings", "press", "release", "stop-on", "reset", "halt", "help"})};
}

std::string monitor::findings() {
    const run_record run = session_.so_far();
    std::string text;
    for (const tm16xx::finding& found : run.findings) {
        text += printable(describe_finding(found)) + '\n';
        if (const call_stack& where = run.places.where(found); !where.empty()) {
            text += "  " + printable(describe_stack(where)) + '\n';
        }
    }
    return text.empty() ? "No rule has been broken so far.\n" : text;
}

std::string monitor::stop_on(const std::string& what) {
    const std::optional<tm16xx::rule> rule = tm16xx::find_rule(what);
    if (!rule && what != "warning" && what != "error" && what != "off") {
        std::vector<std::string> known{"warning", "error", "off"};
        for (const tm16xx::rule_info& each : tm16xx::rules()) {
            known.emplace_back(each.name);
        }
        throw user_error{unknown_word("rule", what, known)};
    }
    stopping_rule_ = rule;
    stopping_severity_.reset();
    if (what == "off") {
        control_.check_edges = nullptr;
        return "No finding will halt the CPU.\n";
    }
    if (!rule) {
        stopping_severity_ = what == "error" ? tm16xx::severity::error : tm16xx::severity::warning;
    }
    // Asking for the findings makes the device process its queued edges.
    control_.check_edges = [this] { session_.watched().device().findings(); };
    return fmt::format("The CPU will halt at each {}.\n", rule              ? "violation of " + what
                                                          : what == "error" ? what
                                                                            : "warning or error");
}

void monitor::on_finding(const tm16xx::finding& found) {
    const bool is_wanted = found.rule == stopping_rule_ ||
                           (stopping_severity_ && found.severity >= *stopping_severity_);
    if (is_wanted && control_.check_edges && !control_.halted()) {
        // A finding's message describes only the first violation, so say when this one happened.
        const std::string again =
            found.count == 1
                ? ""
                : fmt::format("{} is broken again at {}. The first violation was:\n",
                              to_string(found.rule), tm16xx::format_time(tm16xx::now()));
        control_.request_stop({stop_reason::sigtrap, again + printable(describe_finding(found))});
    }
}

} // namespace tm16sim::debug
