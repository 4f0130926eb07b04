#include "tm16sim/wiring/remarks.hpp"

#include "harness/io/words.hpp"
#include "tm16sim/wiring/board_text.hpp"

#include <fmt/format.h>

#include <functional>

namespace tm16sim::wiring {

namespace {

/// A line for each group that has the same choices.
std::vector<std::string> open_choices(const std::vector<unsigned>& choices,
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

/// The moment of the input at which the rivals differ most, or else a text to have it show.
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
        return fmt::format("To narrow that down, add what the display showed at that point of the "
                           "input with --shows {}us=TEXT; this board reads {} there.",
                           time.count(), in_quotes(best.text_at(*moment)));
    }
    // No two segments are alike in all of 2, 3, 4 and 5.
    const std::string different = std::string{"2345678901AbCdEF"}.substr(0, best.digits.size());
    return fmt::format(
        "To settle that, record the display while it shows {}{}, and give that with --shows.",
        in_quotes(different), different.size() < 4 ? " and then the rest of 2, 3, 4 and 5" : "");
}

} // namespace

std::vector<std::string> remarks_on_texts(const evidence& seen, const ranking& found,
                                          const layout& best) {
    const line_matrix& matrix = *best.matrix;
    const std::size_t kind = matrix.common_anodes ? 1 : 0;
    const unsigned dark = matrix.lines & ~matrix.lit_lines;
    std::vector<unsigned> lines;
    for (const unsigned choices : found.lines.at(kind)) {
        lines.push_back(choices | ((choices & dark) != 0 ? dark : 0));
    }
    std::vector<std::string> open = open_choices(
        lines,
        [](std::size_t n) {
            return n < letter_segments ? fmt::format("segment {}", static_cast<char>('a' + n))
                                       : "the point";
        },
        [&](unsigned line) { return pin_name(seen, matrix, line, false); });
    for (std::string& each : open_choices(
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
        open.emplace_back(found.halves_are_fitted
                              ? "each grid has two digits whose segments are in different orders, "
                                "and only the most legible pair of orders was tried"
                              : "each grid has two digits, and both are taken to have their "
                                "segments in the same order, or in mirrored order");
    }
    if (!found.complete) {
        open.emplace_back("the search was cut short, so there may be other wirings");
    }
    std::vector<std::string> remarks{
        open.empty()
            ? "No other wiring of these digits shows the given texts."
            : "This wiring shows the given texts, but it is a guess: the most legible of several."};
    for (const std::string& each : open) {
        remarks.push_back("Open: " + each + '.');
    }
    if (!open.empty()) {
        remarks.push_back(how_to_settle(seen, found, best));
    }
    if (best.segments.back() == no_line) {
        remarks.emplace_back("Open: the point's pin, which a text with a point would settle.");
    }
    return remarks;
}

std::vector<std::string> remarks_on_numerals(const evidence& seen, const layout& best,
                                             std::size_t placed) {
    return {
        "This wiring is a guess: the one under which the most patterns are numerals.",
        placed == best.digits.size() ? "The order of the digits follows from how they carry."
        : placed == 0
            ? "Open: the order of the digits, since they do not count. They are in the pins' order."
            : fmt::format("Open: the order of the first {} digits. That of the rest follows from "
                          "how they carry.",
                          best.digits.size() - placed),
        "Open: the point's pin, and digits that were never lit.",
        fmt::format("It reads {} at the end. To settle it, give a text with a point and different "
                    "numerals with --shows.",
                    in_quotes(best.text_at(seen.snapshots.size() - 1)))};
}

} // namespace tm16sim::wiring
