#include "harness/reports/wording.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>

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

std::string describe_finding(const tm16xx::finding& found) {
    return fmt::format("{}: {}", to_string(found.severity), to_string(found));
}

} // namespace tm16sim
