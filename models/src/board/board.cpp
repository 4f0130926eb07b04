// This file builds the generic board of a chip, and finds a board's keys by name.

#include <tm16xx/board/board.hpp>

#include <algorithm>
#include <cctype>

namespace tm16xx {
namespace {

std::string place_of_key(unsigned k, unsigned ks) {
    return "K" + std::to_string(k + 1) + "/KS" + std::to_string(ks + 1);
}

bool same_but_for_case(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](unsigned char x, unsigned char y) {
        return std::tolower(x) == std::tolower(y);
    });
}

} // namespace

board board::generic(const chip_descriptor& chip) {
    board result;
    result.name = "generic";
    const bool usual = (chip.segment_pins & 0xFFU) == 0xFF;
    for (unsigned grid = 0; grid < (usual ? chip.grids : chip.min_grids); ++grid) {
        if ((chip.grid_pins >> grid & 1U) == 0) {
            continue;
        }
        digit& segments = result.digits.emplace_back();
        for (unsigned line = 0, placed = 0; line < chip.last_segment() && placed < segments.size();
             ++line) {
            if ((chip.segment_pins >> line & 1U) != 0) {
                segments[placed++] = led{line, grid};
            }
        }
    }
    for (unsigned k = 0; k < chip.keys.k_lines; ++k) {
        for (unsigned ks = 0; ks < chip.keys.ks_lines; ++ks) {
            if (chip.keys.has_key(k, ks)) {
                result.keys.push_back({chip.keys.name_of(k, ks), k, ks});
            }
        }
    }
    return result;
}

const board::key* board::find_key(std::string_view wanted) const {
    for (const key& candidate : keys) {
        if (same_but_for_case(wanted, candidate.name)) {
            return &candidate;
        }
    }
    for (const key& candidate : keys) {
        if (same_but_for_case(wanted, place_of_key(candidate.k, candidate.ks))) {
            return &candidate;
        }
    }
    return nullptr;
}

} // namespace tm16xx
