#include "tm16sim/wiring/board_text.hpp"

#include "harness/io/words.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace tm16sim::wiring {

namespace {

/// Formats a remark as a TOML comment, wrapped over several lines if necessary.
std::string as_comment(const std::string& remark) {
    constexpr std::size_t columns = 96;
    line_filler filler{columns, " "};
    for (const std::string_view word : split(remark, ' ')) {
        filler.add(word);
    }
    return fmt::format("# {}\n", fmt::join(filler.lines(), "\n#   "));
}

/// Returns a [leds] table with the LEDs that were lit but are not part of a digit, or an empty
/// string if there are none.
std::string other_leds(const evidence& seen, const layout& chosen) {
    decltype(snapshot::words) others{};
    for (const snapshot& each : seen.snapshots) {
        std::transform(others.begin(), others.end(), each.words.begin(), others.begin(),
                       std::bit_or<std::uint16_t>{});
    }
    for (const unsigned common : chosen.digits) {
        for (const unsigned line : chosen.segments) {
            if (line != no_line) {
                const tm16xx::board::led led = chosen.matrix->led_at(common, line);
                others.at(led.grid) &= static_cast<std::uint16_t>(~(1U << led.segment));
            }
        }
    }
    std::string text;
    for (const unsigned grid : members_of(seen.chip.bonded_grids())) {
        for (const unsigned segment : members_of(others.at(grid) & seen.chip.segment_pins)) {
            text += fmt::format("{0}-{1} = [\"{0}\", \"{1}\"]\n", seen.chip.segment_name(segment),
                                seen.chip.grid_name(grid));
        }
    }
    return text.empty() ? text
                        : "\n# These LEDs were also lit. Rename them after their symbols. One of "
                          "them may be a decimal point.\n[leds]\n" +
                              text;
}

/// Returns the names of the segment pins of one digit. `common` is the pin that selects the digit.
std::vector<std::string> segment_pins(const evidence& seen, const layout& chosen, unsigned common) {
    std::vector<std::string> names;
    for (const unsigned line : chosen.segments) {
        const tm16xx::board::led led =
            line != no_line ? chosen.matrix->led_at(common, line) : tm16xx::board::led{no_line};
        if (led.segment != no_line) {
            names.push_back(chosen.matrix->common_anodes ? seen.chip.grid_name(led.grid)
                                                         : seen.chip.segment_name(led.segment));
        }
    }
    return names;
}

/// Returns the board file's [display] tables, one for each group of adjacent digits that use the
/// same segment pins.
std::string displays(const evidence& seen, const layout& chosen) {
    const line_matrix& matrix = *chosen.matrix;
    std::vector<std::pair<std::vector<std::string>, std::vector<std::string>>> groups;
    for (const unsigned common : chosen.digits) {
        std::vector<std::string> segments = segment_pins(seen, chosen, common);
        if (groups.empty() || groups.back().first != segments) {
            groups.emplace_back(std::move(segments), std::vector<std::string>{});
        }
        groups.back().second.push_back(matrix.halves ? seen.chip.grid_name(common / 2)
                                                     : pin_name(seen, matrix, common, true));
    }
    std::string text;
    for (const auto& [segments, digits] : groups) {
        text += fmt::format("\n{} # Common {}\nsegments = [\"{}\"]\ndigits = [\"{}\"]\n",
                            groups.size() > 1 ? "[[display]]" : "[display]",
                            matrix.common_anodes != seen.chip.outputs.common_anode ? "anode"
                                                                                   : "cathode",
                            fmt::join(segments, "\", \""), fmt::join(digits, "\", \""));
    }
    return text;
}

} // namespace

std::string pin_name(const evidence& seen, const line_matrix& matrix, unsigned number,
                     bool is_common) {
    if (matrix.halves && is_common) {
        return fmt::format("the {} digit of {}", number % 2 == 0 ? "first" : "second",
                           seen.chip.grid_name(number / 2));
    }
    if (matrix.halves) {
        std::vector<std::string> names;
        for (const auto& half : *matrix.halves) {
            if (half.at(number) != no_line) {
                names.push_back(seen.chip.segment_name(half.at(number)));
            }
        }
        return fmt::to_string(fmt::join(names, "/"));
    }
    return is_common == matrix.common_anodes ? seen.chip.segment_name(number)
                                             : seen.chip.grid_name(number);
}

std::string board_text(const evidence& seen, const layout& chosen,
                       const std::vector<std::string>& remarks) {
    std::string text;
    for (const std::string& remark : remarks) {
        text += as_comment(remark);
    }
    text += fmt::format("chip = \"{}\"\n", seen.chip.name) + displays(seen, chosen);
    text += other_leds(seen, chosen);
    text += seen.keys.empty() ? "" : "\n# The host read these keys as pressed.\n[keys]\n";
    for (const std::string& key : seen.keys) {
        text += fmt::format("\"{}\" = [\"{}\"]\n", key, fmt::join(split(key, '/'), "\", \""));
    }
    return text;
}

} // namespace tm16sim::wiring
