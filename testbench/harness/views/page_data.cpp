#include "harness/views/page_data.hpp"

#include "harness/io/words.hpp"
#include "harness/views/svg.hpp"

#include <fmt/format.h>

#include <ostream>

namespace tm16sim {

using nlohmann::json;

double in_ns(tm16xx::picoseconds time) {
    return std::chrono::duration<double, std::nano>{time}.count();
}

json look_json(tm16xx::picoseconds time, const run_history::look& look) {
    return {{"time", in_ns(time)},
            {"text", look.text},
            {"brightness", look.brightness},
            {"opacities", look.opacities}};
}

json frame_json(std::uint64_t number, const run_history::brief_frame& brief) {
    const auto& [frame, bytes_left_out] = brief;
    std::string bytes = fmt::format("{:02X}", fmt::join(frame.written, " "));
    if (!frame.read.empty()) {
        bytes += fmt::format(" → {:02X}", fmt::join(frame.read, " "));
    }
    if (const std::uint64_t more = bytes_left_out + frame.bytes_left_out; more > 0) {
        bytes += fmt::format(" and {} more", more);
    }
    return {{"number", number},
            {"time", in_ns(frame.start)},
            {"end", in_ns(frame.end)},
            {"bytes", bytes},
            {"meaning",
             frame.keys.empty() ? frame.meaning : frame.meaning + ": " + list_words(frame.keys)}};
}

json finding_json(const tm16xx::finding& found) {
    return {{"time", in_ns(found.first)},
            {"rule", to_string(found.rule)},
            {"severity", to_string(found.severity)},
            {"count", found.count},
            {"message", found.message}};
}

std::string script_safe(const json& data) {
    const std::string text = data.dump(-1, ' ', false, json::error_handler_t::replace);
    return fmt::to_string(fmt::join(split(text, '<'), "\\u003c"));
}

void write_page(std::ostream& out, std::string_view page, const tm16xx::board& board,
                const tm16xx::picture& picture, const json& data) {
    const auto write_up_to = [&](std::string_view placeholder) {
        const std::size_t place = page.find(placeholder);
        out << page.substr(0, place);
        page.remove_prefix(place + placeholder.size());
    };
    write_up_to("{{panel}}");
    write_svg(out, board, picture);
    write_up_to("{{data}}");
    out << script_safe(data) << page;
}

} // namespace tm16sim
