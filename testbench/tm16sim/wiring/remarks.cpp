#include "tm16sim/wiring/remarks.hpp"

#include "harness/io/words.hpp"
#include "tm16sim/wiring/board_text.hpp"

#include <fmt/format.h>

#include <functional>

namespace tm16sim::wiring {

namespace {

/// Describes the segments or digits that have more than one possible pin. `choices` holds one mask
/// of possible pins per segment or digit. Entries with equal masks share one sentence.
std::vector<std::string> describe_ambiguities(const std::vector<unsigned>& choices,
                                              const std::function<std::string(std::size_t)>& name,
                                              const std::function<std::string(unsigned)>& pin) {
    std::map<unsigned, std::vector<std::string>> groups;
    for (std::size_t n = 0; n < choices.size(); ++n) {
        if (members_of(choices[n]).size() > 1) {
            groups[choices[n]].push_back(name(n));
        }
    }
    std::vector<std::string> lines;
    for (const auto& [mask, names] : groups) {
        std::vector<std::string> pins;
        for (const unsigned number : members_of(mask)) {
            pins.push_back(pin(number));
        }
        lines.push_back(fmt::format("{} may be on any of {}", list_words(names), list_words(pins)));
    }
    return lines;
}

/// Returns advice on how to resolve the ambiguity. The advice names the time at which the candidate
/// wirings disagree most about the displayed text. If they never disagree, it suggests a text to
/// display.
std::string how_to_settle(const evidence& seen, const ranking& found, const layout& best) {
    constexpr std::size_t enough = 2000;
    std::size_t most = 1;
    std::optional<std::size_t> moment;
    for (std::size_t snapshot = 0; snapshot < std::min(seen.snapshots.size(), enough); ++snapshot) {
        std::set<std::string> readings;
        for (const layout& rival : found.rivals) {
            readings.insert(rival.text_at(snapshot));
        }
        if (readings.size() > most) {
            most = readings.size();
            moment = snapshot;
        }
    }
    if (moment) {
        const auto time =
            std::chrono::ceil<std::chrono::microseconds>(seen.snapshots[*moment].since);
        return fmt::format("To narrow down the choices, add --shows {}us=TEXT, where TEXT is what "
                           "the real display showed at that time. This board shows {} then.",
                           time.count(), in_quotes(best.text_at(*moment)));
    }
    // The numerals 2, 3, 4 and 7 come first because they identify all segments: each segment is lit
    // in a different subset of them.
    const std::string different = std::string{"2347056891AbCdEF"}.substr(0, best.digits.size());
    return fmt::format("To narrow down the choices, record the traffic while the display shows "
                       "{}{}, and give the text with "
                       "--shows.",
                       in_quotes(different),
                       different.size() < 4 ? " and then the remaining numerals of 2, 3, 4 and 7"
                                            : "");
}

} // namespace

std::vector<std::string> remarks_on_texts(const evidence& seen, const ranking& found,
                                          const layout& best) {
    const line_matrix& matrix = *best.matrix;
    const std::size_t kind = matrix.common_anodes ? 1 : 0;
    // Segment pins that are never on are interchangeable, and the search has tried only one of
    // them. If that pin fits a segment, all the others fit too.
    const unsigned dark = matrix.lines & ~matrix.lit_lines;
    std::vector<unsigned> lines;
    for (const unsigned choices : found.lines.at(kind)) {
        lines.push_back(choices | ((choices & dark) != 0 ? dark : 0));
    }
    std::vector<std::string> open = describe_ambiguities(
        lines,
        [](std::size_t n) {
            return n < letter_segments ? fmt::format("segment {}", static_cast<char>('a' + n))
                                       : "the decimal point";
        },
        [&](unsigned line) { return pin_name(seen, matrix, line, false); });
    for (std::string& each : describe_ambiguities(
             found.commons.at(kind), [](std::size_t n) { return fmt::format("digit {}", n + 1); },
             [&](unsigned common) { return pin_name(seen, matrix, common, true); })) {
        open.push_back(std::move(each));
    }
    if (found.lines.at(1 - kind).front() != 0) {
        open.push_back(fmt::format(
            "common {} would fit too",
            matrix.common_anodes != seen.chip.outputs.common_anode ? "cathodes" : "anodes"));
    }
    if (matrix.halves) {
        open.emplace_back(
            found.halves_are_fitted
                ? "each grid has two digits whose segments are in different orders, "
                  "and only the pair of orders that gives the most readable text was tried"
                : "each grid has two digits, whose segments are assumed to be in the same order or "
                  "in mirrored order");
    }
    if (!found.complete) {
        open.emplace_back("the search was cut short, so there may be other wirings");
    }
    std::vector<std::string> remarks{
        open.empty()
            ? "No other wiring of these digits shows the given texts."
            : "This wiring shows the given texts, but it is a guess. Several wirings fit, and this "
              "one gives the most readable characters."};
    for (const std::string& each : open) {
        remarks.push_back("Uncertain: " + each + '.');
    }
    if (!open.empty()) {
        remarks.push_back(how_to_settle(seen, found, best));
    }
    if (best.segments.back() == no_line) {
        remarks.emplace_back(
            "Uncertain: the pin of the decimal point is unknown. To find it, give a text "
            "that has a decimal point.");
    }
    return remarks;
}

std::vector<std::string> remarks_on_numerals(const evidence& seen, const layout& best,
                                             std::size_t placed) {
    return {
        "This wiring is a guess. It is the wiring that turns the most patterns into numerals.",
        placed == best.digits.size() ? "The digits are ordered as in a counter, where the "
                                       "rightmost digit changes most often."
        : placed == 0
            ? "Uncertain: the order of the digits is unknown, because they do not count up or "
              "down. "
              "They are listed in the order of their pins."
            : fmt::format(
                  "Uncertain: the order of the first {} digits is unknown. The other digits are "
                  "ordered as in a counter, where the rightmost digit changes most often.",
                  best.digits.size() - placed),
        "Uncertain: the pin of the decimal point is unknown, and digits that were never lit are "
        "missing.",
        fmt::format(
            "This board shows {} at the end of the input. To settle the wiring, use --shows "
            "with a text that has a decimal point and different numerals.",
            in_quotes(best.text_at(seen.snapshots.size() - 1)))};
}

} // namespace tm16sim::wiring
