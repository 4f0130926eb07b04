// Formats the pieces of text that several reports and views share.

#include "harness/reports/wording.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace tm16sim {

std::string hex_bytes(const std::vector<std::uint8_t>& bytes) {
    return fmt::format("{:02X}", fmt::join(bytes, " "));
}

std::string describe_failure(const run_record& run, const run_record::expectation& failed) {
    std::string text = fmt::format(
        "{}:{}: {} failed at {}\n  expected: {}\n  actual:   {}", run.scenario, failed.line,
        failed.step, tm16xx::format_time(failed.time), failed.expected, failed.actual);
    for (const std::string& seen : failed.seen) {
        text += (&seen == &failed.seen.front() ? "\n  seen:     " : ", ") + in_quotes(seen);
    }
    return failed.more_seen ? text + " and more" : text;
}

std::string cause_in(const tm16xx::finding& found) {
    const std::string sentence = found.message.substr(0, found.message.find(". "));
    return fmt::format("{} ({})", sentence.substr(0, sentence.find_last_not_of('.') + 1),
                       to_string(found.rule));
}

unsigned module_named_in(std::string_view text) {
    constexpr std::string_view prefix = "module ";
    if (!starts_with(text, prefix)) {
        return 0;
    }
    text.remove_prefix(prefix.size());
    return parse_integer<unsigned>(text.substr(0, text.find(':'))).value_or(1) - 1;
}

std::string describe_power(const tm16xx::power_estimate& power) {
    return fmt::format("The LEDs draw an estimated {:.0f} mA at most. The peak current through one "
                       "digit's pin is {:.0f} mA, and the chip dissipates {:.0f} mW. Within the "
                       "datasheets' tolerances, the real values can be 40 % lower to 70 % higher.",
                       power.supply_ma, power.peak_grid_ma, power.chip_mw);
}

bool seems_to_hang(const run_record& run) {
    const bool has_failed = std::any_of(run.expectations.begin(), run.expectations.end(),
                                        [](const auto& each) { return !each.passed; });
    const auto long_silence =
        std::max<tm16xx::picoseconds>(std::chrono::milliseconds{100}, run.end / 2);
    return !run.places.stack.empty() && !run.crash &&
           (run.frame_count == 0 || run.places.stuck ||
            (has_failed && run.end - run.places.last_access > long_silence));
}

std::string line_of_calls(const call_stack& calls) {
    return calls.empty() ? "" : "\n  " + printable(describe_stack(calls));
}

std::string describe_finding(const tm16xx::finding& found) {
    return fmt::format("{}: {}", to_string(found.severity), to_string(found));
}

} // namespace tm16sim
