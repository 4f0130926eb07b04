// Formats the firmware's call stacks for messages and reports.

#include "harness/reports/call_stack.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

const call_stack& firmware_places::where(const tm16xx::finding& found) const {
    static const call_stack unknown;
    const auto cause = causes.find({found.rule, found.first});
    return cause == causes.end() ? unknown : cause->second;
}

std::string describe_call(const call& level) {
    // The path of a file that was compiled on Windows has backslashes as separators.
    std::string place =
        level.file && level.line
            ? fmt::format("{}:{}", level.file->substr(level.file->find_last_of("/\\") + 1),
                          *level.line)
            : fmt::format("{:#0{}x}", level.address, level.address >> 24U != 0 ? 10 : 6);
    return level.function ? fmt::format("{} ({})", *level.function, place) : place;
}

std::string describe_stack(const call_stack& calls) {
    constexpr std::size_t most_named = 6;
    std::string text;
    for (std::size_t n = 0; n < std::min(calls.size(), most_named); ++n) {
        text += n == 0                 ? (calls[n].function ? "in " : "at ")
                : calls[n].interrupted ? ", which interrupted "
                                       : ", called from ";
        text += describe_call(calls[n]);
    }
    return calls.size() > most_named
               ? fmt::format("{}, and {} more", text, calls.size() - most_named)
               : text;
}

} // namespace tm16sim
