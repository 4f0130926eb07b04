#include "tm16sim/wiring/wiring.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/wiring/board_text.hpp"
#include "tm16sim/wiring/digit_order.hpp"
#include "tm16sim/wiring/remarks.hpp"
#include "tm16sim/wiring/segment_search.hpp"
#include "tm16sim/wiring/shared_grids.hpp"

#include <tm16xx/picture.hpp>

#include <algorithm>
#include <bitset>
#include <deque>

namespace tm16sim::wiring {

namespace {

/// The number of snapshots that are tried for a sighting whose time is unknown.
constexpr std::size_t most_candidate_snapshots = 8;

/// Returns a score for how well one digit reads under the wiring `chosen`. `common` is the pin that
/// selects the digit. The score is summed over the distinct patterns that the digit has shown. A
/// lit segment counts +2 in a numeral, +1 in a letter or a minus sign, and -2 in a pattern that is
/// not a character.
long legibility(const layout& chosen, unsigned common) {
    constexpr std::size_t enough = 32;
    long points = 0;
    std::size_t count = 0;
    for (const unsigned pattern : chosen.matrix->patterns.at(common)) {
        const unsigned glyph = chosen.glyph_of(pattern) & 0x7FU;
        const char shown = tm16xx::character_of(static_cast<std::uint8_t>(glyph));
        points +=
            static_cast<long>(std::bitset<8>{glyph}.count()) * (shown == '?'                   ? -2
                                                                : shown >= '0' && shown <= '9' ? 2
                                                                : shown >= 'A' || shown == '-' ? 1
                                                                                               : 0);
        if (++count == enough) {
            break;
        }
    }
    return points;
}

/// Returns the score by which wirings are ranked. Legibility decides first. A tie goes to the
/// wiring whose digits count up or down more often, and then to the wiring whose segments are
/// closer to the order of the pins.
ranking::score score_of(const layout& chosen, long counted_steps = 0) {
    long legible = 0;
    long in_order = chosen.matrix->common_anodes ? 0 : 1;
    for (const unsigned common : chosen.digits) {
        legible += legibility(chosen, common);
    }
    for (std::size_t segment = 1; segment < chosen.segments.size(); ++segment) {
        in_order += chosen.segments.at(segment) == chosen.segments.at(segment - 1) + 1 ? 2 : 0;
    }
    return {legible, counted_steps, in_order};
}

/// Splits `text` into digits, and records in `shown` what each digit showed in `snapshot`.
void add_sighting(shown_digits& shown, const std::string& text, std::size_t snapshot) {
    std::size_t place = 0;
    for (const char character : text) {
        if (character == ':') { // A colon is a separate LED, and is not part of a digit.
            continue;
        }
        if (character == '.' && place > 0 && !shown[place - 1].back().point) {
            shown[place - 1].back().point = true;
            continue;
        }
        shown.resize(std::max(shown.size(), ++place));
        shown[place - 1].push_back(
            {snapshot, character == '.' ? ' ' : character, character == '.'});
    }
}

/// Throws user_error if no seven-segment display can show the text of a sighting.
void check_sighting(const sighting& each) {
    shown_digits shown;
    add_sighting(shown, each.text, 0);
    if (each.text.find_first_not_of(" :") == std::string::npos || shown.size() > 16) {
        throw user_error{"--shows",
                         in_quotes(each.text) + " has no lit digit, or more than 16 digits"};
    }
    for (const auto& digit : shown) {
        bool drawable = false;
        for (std::uint8_t glyph = 0; glyph < 0x80; ++glyph) {
            drawable = drawable || (digit.front().character != '?' &&
                                    tm16xx::draws(glyph, digit.front().character));
        }
        if (!drawable) {
            throw user_error{"--shows",
                             in_quotes(each.text) +
                                 " has a character that seven segments cannot draw; write * "
                                 "for a degree sign"};
        }
    }
}

/// Adds to `found` every wiring under which the digits show the characters in `shown`.
void fit_texts(const line_matrix& matrix, const shown_digits& shown, ranking& found) {
    std::map<std::vector<unsigned>, std::vector<unsigned>> choices;
    found.complete &= find_segments(
        matrix, shown, [&](const segment_lines& lines, const std::vector<unsigned>& commons) {
            auto [known, is_new] = choices.try_emplace(commons);
            if (is_new) {
                known->second = choose_commons(commons);
                std::vector<unsigned>& all = found.commons.at(matrix.common_anodes ? 1 : 0);
                const std::vector<unsigned> usable = usable_commons(commons);
                all.resize(usable.size());
                std::transform(all.begin(), all.end(), usable.begin(), all.begin(), std::bit_or{});
            }
            if (!known->second.empty()) {
                const layout each{&matrix, lines, known->second};
                found.add(each, score_of(each));
            }
        });
}

/// Returns the indexes of the snapshots to which a sighting may refer.
std::vector<std::size_t> candidate_snapshots(const sighting& each, const evidence& seen) {
    const auto untimed = std::count_if(seen.sightings.begin(), seen.sightings.end(),
                                       [](const sighting& other) { return !other.time; });
    if (each.time || untimed == 1) {
        const auto after = std::find_if(
            seen.snapshots.begin() + 1, seen.snapshots.end(),
            [&](const snapshot& next) { return each.time && next.since > *each.time; });
        return {static_cast<std::size_t>(after - seen.snapshots.begin() - 1)};
    }
    std::vector<std::size_t> moments;
    std::set<decltype(snapshot::words)> different;
    for (std::size_t n = seen.snapshots.size();
         n-- > 0 && moments.size() < most_candidate_snapshots;) {
        if (different.insert(seen.snapshots[n].words).second) {
            moments.push_back(n);
        }
    }
    return moments;
}

/// Assigns a snapshot to each sighting from index `next` on, by backtracking, and adds the wirings
/// that fit all sightings to `found`. An assignment is abandoned as soon as no wiring fits it.
void fit_sightings(const evidence& seen, const line_matrix& matrix, std::size_t next,
                   const shown_digits& so_far, ranking& found) {
    const std::vector<std::size_t> moments = candidate_snapshots(seen.sightings[next], seen);
    for (const std::size_t moment : moments) {
        shown_digits shown = so_far;
        add_sighting(shown, seen.sightings[next].text, moment);
        if (next + 1 == seen.sightings.size()) {
            fit_texts(matrix, shown, found);
            continue;
        }
        bool possible = moments.size() == 1;
        if (!possible) {
            find_segments(matrix, shown, [&](auto&&...) { possible = true; });
        }
        if (possible) {
            fit_sightings(seen, matrix, next + 1, shown, found);
        }
    }
}

/// Adds to `found` the wirings under which the most segment patterns read as numerals.
/// This search is used when the user has given no text.
void fit_numerals(const line_matrix& matrix, ranking& found) {
    for (const segment_lines& lines : most_legible_segments(matrix)) {
        layout each{&matrix, lines, {}};
        long steps = 0;
        for (const unsigned common : members_of(matrix.commons)) {
            const auto& patterns = matrix.patterns.at(common);
            const bool has_numeral =
                std::any_of(patterns.begin(), patterns.end(), [&](unsigned pattern) {
                    const char shown = tm16xx::character_of(each.glyph_of(pattern));
                    return shown >= '0' && shown <= '9';
                });
            if (has_numeral && legibility(each, common) > 0) {
                each.digits.push_back(common);
                steps += static_cast<long>(counting_of(each, common).steps());
            }
        }
        if (!each.digits.empty()) {
            found.add(each, score_of(each, steps));
        }
    }
}

void fit(const evidence& seen, const line_matrix& matrix, ranking& found) {
    seen.sightings.empty() ? fit_numerals(matrix, found)
                           : fit_sightings(seen, matrix, 0, {}, found);
}

std::optional<segment_lines> best_segments(const evidence& seen, const grid_halves& halves) {
    const line_matrix matrix{seen, halves};
    ranking found;
    fit(seen, matrix, found);
    return found.best ? std::optional{found.best->segments} : std::nullopt;
}

/// Returns the number of lit LEDs that are part of a numeral under this wiring, summed over the
/// snapshots.
std::size_t leds_in_numerals(const layout& chosen) {
    constexpr std::size_t enough = 1000;
    std::size_t count = 0;
    const auto& rows = chosen.matrix->rows;
    for (std::size_t snapshot = 0; snapshot < std::min(rows.size(), enough); ++snapshot) {
        for (const unsigned common : chosen.digits) {
            const std::uint8_t glyph = chosen.glyph_of(rows[snapshot].at(common));
            const char shown = tm16xx::character_of(glyph);
            count += shown >= '0' && shown <= '9' ? std::bitset<8>{glyph}.count() : 0;
        }
    }
    return count;
}

/// Tries the wirings that have two digits on each grid, and replaces `found` if one of them
/// explains more of the lit LEDs. Each wiring holds a pointer to its line_matrix, so the function
/// stores those objects in `matrices` to keep them alive.
void fit_shared_grids(const evidence& seen, std::deque<line_matrix>& matrices, ranking& found) {
    const auto try_halves = [&](const grid_halves& halves, bool is_fitted) {
        ranking own;
        own.halves_are_fitted = is_fitted;
        fit(seen, matrices.emplace_back(seen, halves), own);
        if (own.best &&
            (!found.best || leds_in_numerals(*own.best) > leds_in_numerals(*found.best))) {
            found = std::move(own);
        } else {
            matrices.pop_back();
        }
        return found.best && !seen.sightings.empty();
    };
    const std::vector<grid_halves> plain = plain_halves(seen);
    for (const grid_halves& halves : plain) {
        if (try_halves(halves, false)) {
            return;
        }
    }
    for (const grid_halves& halves : plain) {
        for (const grid_halves& fitted : fitted_halves(seen, halves, best_segments)) {
            if (try_halves(fitted, true)) {
                return;
            }
        }
    }
}

} // namespace

std::optional<std::string> find_board(const evidence& seen) {
    std::for_each(seen.sightings.begin(), seen.sightings.end(), check_sighting);
    if (seen.snapshots.empty()) {
        return std::nullopt;
    }
    std::deque<line_matrix> matrices;
    ranking found;
    for (const bool common_anodes : {false, true}) {
        fit(seen, matrices.emplace_back(seen, common_anodes), found);
    }
    if (!found.best || seen.sightings.empty()) {
        fit_shared_grids(seen, matrices, found);
    }
    if (!found.best) {
        return std::nullopt;
    }
    layout best = *found.best;
    if (seen.sightings.empty()) {
        const std::size_t placed = order_by_carries(best);
        return board_text(seen, best, remarks_on_numerals(seen, best, placed));
    }
    return board_text(seen, best, remarks_on_texts(seen, found, best));
}

} // namespace tm16sim::wiring
