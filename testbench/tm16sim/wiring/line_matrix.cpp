#include "tm16sim/wiring/line_matrix.hpp"

#include <tm16xx/picture.hpp>

namespace tm16sim::wiring {

line_matrix::line_matrix(const evidence& seen, bool with_common_anodes)
    : common_anodes{with_common_anodes}, commons{seen.chip.bonded_grids()},
      lines{seen.chip.segment_pins} {
    if (common_anodes) {
        std::swap(commons, lines);
    }
    add_rows(seen);
}

line_matrix::line_matrix(const evidence& seen, const grid_halves& shared) : halves{shared} {
    for (unsigned half = 0; half < shared.size(); ++half) {
        for (unsigned line = 0; line < shared[half].size(); ++line) {
            if (shared[half][line] == no_line) {
                continue;
            }
            lines |= 1U << line;
            for (const unsigned grid : members_of(seen.chip.bonded_grids())) {
                commons |= 1U << (2 * grid + half);
            }
        }
    }
    add_rows(seen);
}

tm16xx::board::led line_matrix::led_at(unsigned common, unsigned line) const {
    if (halves) {
        return {halves->at(common % 2).at(line), common / 2};
    }
    return common_anodes ? tm16xx::board::led{common, line} : tm16xx::board::led{line, common};
}

void line_matrix::add_rows(const evidence& seen) {
    const std::vector<unsigned> all_commons = members_of(commons);
    const std::vector<unsigned> all_lines = members_of(lines);
    for (const snapshot& each : seen.snapshots) {
        auto& row = rows.emplace_back();
        for (const unsigned common : all_commons) {
            for (const unsigned line : all_lines) {
                const tm16xx::board::led led = led_at(common, line);
                row[common] |= static_cast<std::uint16_t>(
                    (unsigned{each.words[led.grid]} >> led.segment & 1U) << line);
            }
        }
        for (unsigned common = 0; common < row.size(); ++common) {
            patterns.at(common).insert(row.at(common));
            lit_lines |= row.at(common);
        }
    }
}

std::uint8_t layout::glyph_of(unsigned pattern) const {
    unsigned glyph = 0;
    for (unsigned segment = 0; segment < segments.size(); ++segment) {
        glyph |= (pattern >> segments.at(segment) & 1U) << segment;
    }
    return static_cast<std::uint8_t>(glyph);
}

char layout::character_at(std::size_t snapshot, unsigned common) const {
    return tm16xx::character_of(glyph_of(matrix->rows.at(snapshot).at(common)));
}

std::string layout::text_at(std::size_t snapshot) const {
    std::string text;
    for (const unsigned common : digits) {
        text += character_at(snapshot, common);
        text += glyph_of(matrix->rows.at(snapshot).at(common)) >= 0x80 ? "." : "";
    }
    return text;
}

std::vector<unsigned> members_of(unsigned mask) {
    std::vector<unsigned> members;
    for (; mask != 0; mask &= mask - 1) {
        members.push_back(static_cast<unsigned>(__builtin_ctz(mask)));
    }
    return members;
}

} // namespace tm16sim::wiring
