#include "tm16sim/wiring/segment_search.hpp"

#include <tm16xx/picture.hpp>

#include <algorithm>
#include <bitset>
#include <utility>

namespace tm16sim::wiring {

namespace {

// These limits bound the running time and the memory of a search.
constexpr std::size_t most_steps = 1'500'000;
constexpr std::size_t most_patterns = 200;
constexpr std::size_t most_orders = 6000;

/// A set of glyphs. A glyph is a 7-bit number that has one bit for each of the segments a to g.
using glyph_set = std::bitset<128>;

/// Returns all glyphs that can be read as one of `characters`.
glyph_set glyphs_of(std::string_view characters) {
    glyph_set found;
    for (unsigned glyph = 0; glyph < found.size(); ++glyph) {
        found[glyph] = std::any_of(characters.begin(), characters.end(), [&](char character) {
            return tm16xx::draws(static_cast<std::uint8_t>(glyph), character);
        });
    }
    return found;
}

/// The prefixes of a set of glyphs, where a prefix of length n consists of the first n segments.
/// They let a search reject a wiring before all seven segments have been assigned to lines.
struct glyph_prefixes {
    explicit glyph_prefixes(const glyph_set& glyphs) {
        for (unsigned glyph = 0; glyph < glyphs.size(); ++glyph) {
            for (unsigned count = 0; count < prefixes.size() && glyphs[glyph]; ++count) {
                prefixes.at(count).set(glyph % (1U << count));
            }
        }
    }

    /// Returns true if `pattern` can still become one of the glyphs, given the lines of the first
    /// `count` segments.
    bool allows(const segment_lines& lines, unsigned count, unsigned pattern) const {
        unsigned prefix = 0;
        for (unsigned segment = 0; segment < count; ++segment) {
            prefix |= (pattern >> lines[segment] & 1U) << segment;
        }
        return prefixes[count][prefix];
    }

    std::array<glyph_set, letter_segments + 1> prefixes{};
};

/// Returns the mask of the lines to try for the next segment, after `count` segments have been
/// assigned. Lines that are never on are interchangeable, so the mask has at most one of them.
unsigned next_lines(const line_matrix& matrix, const segment_lines& chosen, unsigned count) {
    unsigned left = matrix.lines;
    for (unsigned segment = 0; segment < count; ++segment) {
        left &= ~(1U << chosen.at(segment));
    }
    const unsigned dark = left & ~matrix.lit_lines;
    return (left & matrix.lit_lines) | (dark & ~(dark - 1));
}

/// A backtracking search that assigns a line to one segment after another. For each digit, it keeps
/// the mask of the commons that can still show that digit's characters.
class text_search {
public:
    text_search(const line_matrix& matrix, const shown_digits& shown, const fit_listener& found)
        : matrix_{matrix}, shown_{shown}, found_{found} {
        for (const auto& digit : shown) {
            auto& own = glyphs_.emplace_back();
            for (const shown_digit& each : digit) {
                own.emplace_back(glyphs_of({&each.character, 1}));
                has_point_ = has_point_ || each.point;
            }
        }
        lines_.fill(no_line);
    }

    bool run() {
        choose(0, std::vector<unsigned>(shown_.size(), matrix_.commons));
        return steps_ < most_steps;
    }

private:
    bool fits(std::size_t digit, unsigned common, unsigned count) const {
        for (std::size_t n = 0; n < shown_[digit].size(); ++n) {
            const shown_digit& each = shown_[digit][n];
            const unsigned pattern = matrix_.rows[each.snapshot][common];
            if (count > letter_segments ? ((pattern >> lines_.back() & 1U) != 0) != each.point
                                        : !glyphs_[digit][n].allows(lines_, count, pattern)) {
                return false;
            }
        }
        return true;
    }

    void choose(unsigned count, const std::vector<unsigned>& commons) {
        if (count == letter_segments + (has_point_ ? 1 : 0)) {
            found_(lines_, commons);
            return;
        }
        std::vector<unsigned> left(commons.size());
        for (unsigned open = next_lines(matrix_, lines_, count); open != 0 && ++steps_ < most_steps;
             open &= open - 1) {
            lines_.at(count) = static_cast<unsigned>(__builtin_ctz(open));
            bool possible = true;
            for (std::size_t digit = 0; possible && digit < left.size(); ++digit) {
                left[digit] = commons[digit];
                for (unsigned each = commons[digit]; each != 0; each &= each - 1) {
                    const auto common = static_cast<unsigned>(__builtin_ctz(each));
                    left[digit] &= fits(digit, common, count + 1) ? ~0U : ~(1U << common);
                }
                possible = left[digit] != 0;
            }
            if (possible) {
                choose(count + 1, left);
            }
        }
    }

    const line_matrix& matrix_;
    const shown_digits& shown_;
    const fit_listener& found_;
    std::vector<std::vector<glyph_prefixes>> glyphs_;
    bool has_point_ = false;
    segment_lines lines_{};
    std::size_t steps_ = 0;
};

/// A branch-and-bound search for the segment orders that turn the most patterns into numerals. Each
/// numeral scores one point per lit segment, so that a wiring cannot win by reading every pattern
/// as a blank or as a 1.
class numeral_search {
public:
    explicit numeral_search(const line_matrix& matrix) : matrix_{matrix} { lines_.fill(no_line); }

    std::vector<segment_lines> run() {
        std::vector<unsigned> patterns;
        for (const auto& of_common : matrix_.patterns) {
            std::copy_if(of_common.begin(), of_common.end(), std::back_inserter(patterns),
                         [](unsigned each) { return each != 0; });
        }
        patterns.resize(std::min(patterns.size(), most_patterns));
        choose(0, 0, patterns);
        return best_;
    }

private:
    void choose(unsigned count, unsigned used, const std::vector<unsigned>& patterns) {
        // `most` is an upper bound on the score that this branch can still reach.
        std::size_t most = 0;
        for (const unsigned pattern : patterns) {
            most += std::bitset<16>{pattern & used}.count() +
                    std::min<std::size_t>(std::bitset<16>{pattern & ~used}.count(),
                                          letter_segments - count);
        }
        if (most < best_score_) {
            return;
        }
        if (count == letter_segments) {
            if (most > std::exchange(best_score_, most)) {
                best_.clear();
            }
            if (best_.size() < most_orders) {
                best_.push_back(lines_);
            }
            return;
        }
        std::vector<unsigned> left;
        for (unsigned open = next_lines(matrix_, lines_, count); open != 0 && ++steps_ < most_steps;
             open &= open - 1) {
            lines_.at(count) = static_cast<unsigned>(__builtin_ctz(open));
            left.clear();
            std::copy_if(
                patterns.begin(), patterns.end(), std::back_inserter(left),
                [&](unsigned pattern) { return numerals_.allows(lines_, count + 1, pattern); });
            choose(count + 1, used | 1U << lines_.at(count), left);
        }
    }

    const line_matrix& matrix_;
    const glyph_prefixes numerals_{glyphs_of("0123456789-")};
    segment_lines lines_{};
    std::vector<segment_lines> best_;
    std::size_t best_score_ = 1;
    std::size_t steps_ = 0;
};

} // namespace

bool find_segments(const line_matrix& matrix, const shown_digits& shown,
                   const fit_listener& found) {
    return text_search{matrix, shown, found}.run();
}

std::vector<segment_lines> most_legible_segments(const line_matrix& matrix) {
    return numeral_search{matrix}.run();
}

} // namespace tm16sim::wiring
