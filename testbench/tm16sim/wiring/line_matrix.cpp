#include "tm16sim/wiring/line_matrix.hpp"

#include <tm16xx/picture.hpp>

namespace tm16sim::wiring {

line_matrix::line_matrix(const evidence& seen, bool with_common_anodes)
    : common_anodes{with_common_anodes}, commons{seen.chip.bonded_grids()},
      lines{seen.chip.segment_pins} {
    if (common_anodes) {
        std::swap(commons, lines);
    }
    const std::vector<unsigned> grids = members_of(seen.chip.bonded_grids());
    for (const snapshot& each : seen.snapshots) {
        auto& row = rows.emplace_back();
        for (const unsigned grid : grids) {
            for (unsigned lit = each.words.at(grid) & seen.chip.segment_pins; lit != 0;
                 lit &= lit - 1) {
                const auto segment = static_cast<unsigned>(__builtin_ctz(lit));
                row.at(common_anodes ? segment : grid) |=
                    static_cast<std::uint16_t>(1U << (common_anodes ? grid : segment));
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
