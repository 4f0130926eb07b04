#pragma once

// What the report page and the live page share. page/report.d.ts describes the objects.

#include "harness/reports/run_record.hpp"
#include "harness/views/run_history.hpp"

#include <nlohmann/json.hpp>

#include <iosfwd>

namespace tm16sim {

/// Picoseconds would outgrow a JavaScript number within three hours.
double in_ns(tm16xx::picoseconds time);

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
/// What the terminal prints at the end of a run. If it is `halted`, the firmware's call stack is
/// always included.
nlohmann::json diagnosis_json(const run_record& run, bool halted = false);

/// Bytes that are not UTF-8 become U+FFFD. With no '<' left in it, no text of a user's can end the
/// <script> element that holds it.
std::string script_safe(const nlohmann::json& data);

/// Writes `page`, with the drawing in place of {{panel}} and `data` in place of {{data}}.
void write_page(std::ostream& out, std::string_view page, const tm16xx::board& board,
                const tm16xx::picture& picture, const nlohmann::json& data);

} // namespace tm16sim
