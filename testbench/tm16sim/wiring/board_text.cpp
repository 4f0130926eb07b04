#include "tm16sim/wiring/board_text.hpp"

#include "harness/io/words.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::wiring {

namespace {

std::string as_comment(const std::string& remark) {
    constexpr std::size_t columns = 96;
    line_filler filler{columns, " "};
    for (const std::string_view word : split(remark, ' ')) {
        filler.add(word);
    }
    return fmt::format("# {}\n", fmt::join(filler.lines(), "\n#   "));
}

std::string other_leds(const evidence& seen, const layout& chosen) {
    unsigned segment_mask = 0;
    for (const unsigned line : chosen.segments) {
        segment_mask |= 1U << line;
    }
    std::string text;
    for (const unsigned common : members_of(chosen.matrix->commons)) {
        unsigned lit = 0;
        for (const unsigned pattern : chosen.matrix->patterns.at(common)) {
            lit |= pattern;
        }
        const bool is_digit = std::count(chosen.digits.begin(), chosen.digits.end(), common) != 0;
        for (const unsigned line : members_of(is_digit ? lit & ~segment_mask : lit)) {
            const bool anodes = chosen.matrix->common_anodes;
            text += fmt::format("{0}-{1} = [\"{0}\", \"{1}\"]\n",
                                seen.chip.segment_name(anodes ? common : line),
                                seen.chip.grid_name(anodes ? line : common));
        }
    }
    return text.empty() ? text
                        : "\n# These were lit too. Give them the names of their symbols; one may "
                          "be a digit's point.\n[leds]\n" +
                              text;
}

} // namespace

std::string pin_name(const evidence& seen, const line_matrix& matrix, unsigned number,
                     bool is_common) {
    return is_common == matrix.common_anodes ? seen.chip.segment_name(number)
                                             : seen.chip.grid_name(number);
}

std::string board_text(const evidence& seen, const layout& chosen,
                       const std::vector<std::string>& remarks) {
    std::string text;
    for (const std::string& remark : remarks) {
        text += as_comment(remark);
    }
    std::vector<std::string> segments;
    for (const unsigned line : chosen.segments) {
        if (line != no_line) {
            segments.push_back(pin_name(seen, *chosen.matrix, line, false));
        }
    }
    std::vector<std::string> digits;
    digits.reserve(chosen.digits.size());
    for (const unsigned common : chosen.digits) {
        digits.push_back(pin_name(seen, *chosen.matrix, common, true));
    }
    text += fmt::format(
        "chip = \"{}\"\n\n[display] # Common {}\nsegments = [\"{}\"]\ndigits = [\"{}\"]\n",
        seen.chip.name, chosen.matrix->common_anodes ? "anode" : "cathode",
        fmt::join(segments, "\", \""), fmt::join(digits, "\", \""));
    text += other_leds(seen, chosen);
    text += seen.keys.empty() ? "" : "\n# These were read as pressed.\n[keys]\n";
    for (const std::string& key : seen.keys) {
        text += fmt::format("\"{}\" = [\"{}\"]\n", key, fmt::join(split(key, '/'), "\", \""));
    }
    return text;
}

} // namespace tm16sim::wiring
