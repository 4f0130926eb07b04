#pragma once

// The JSON conversions that the --html report and the live page share. page/report.d.ts declares
// the types of the JSON objects.

#include "harness/reports/run_record.hpp"
#include "harness/views/run_history.hpp"

#include <nlohmann/json.hpp>

#include <iosfwd>

namespace tm16sim {

/// Converts a time to nanoseconds. The pages do not use picoseconds, because a JavaScript number
/// can count them exactly for only two and a half hours.
double in_ns(tm16xx::picoseconds time);

/// Returns a JSON array with the result of `convert` for each item of `range`.
template <typename Range, typename Convert>
nlohmann::json json_list(const Range& range, Convert convert) {
    nlohmann::json list = nlohmann::json::array();
    for (const auto& item : range) {
        list.push_back(convert(item));
    }
    return list;
}

nlohmann::json look_json(tm16xx::picoseconds time, const run_history::look& look);
nlohmann::json frame_json(std::uint64_t number, const run_history::brief_frame& brief);
/// Returns the information that the terminal prints at the end of a run. The firmware's call stack
/// is included if `halted` is true, or if the firmware has crashed or seems to hang.
nlohmann::json diagnosis_json(const run_record& run, bool halted = false);

/// Serialises `data` for use inside a <script> element. Every '<' is escaped, so that a user's text
/// cannot close the element. Bytes that are not valid UTF-8 are replaced by U+FFFD.
std::string script_safe(const nlohmann::json& data);

/// Writes the HTML template `page`. The drawing of the board replaces {{panel}}, and `data`
/// replaces {{data}}.
void write_page(std::ostream& out, std::string_view page, const tm16xx::board& board,
                const tm16xx::picture& picture, const nlohmann::json& data);

} // namespace tm16sim
