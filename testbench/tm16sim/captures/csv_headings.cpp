// Recognises the heading of a time column in a CSV file, in several languages, and finds its unit.

#include "tm16sim/captures/csv_headings.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <array>

namespace tm16sim {

namespace {

using heading_kind = time_heading::kind;

struct heading_word {
    std::string_view word;
    heading_kind counts; ///< The kind is `other` for a filler word, such as "elapsed".
};

constexpr std::array<heading_word, 25> heading_words{{
    {"timestamp", heading_kind::time},   {"times", heading_kind::time},
    {"time", heading_kind::time},        {"t", heading_kind::time},
    {"zeit", heading_kind::time},        {"temps", heading_kind::time},
    {"tiempo", heading_kind::time},      {"tempo", heading_kind::time},
    {"Время", heading_kind::time},       {"时间", heading_kind::time},
    {"時間", heading_kind::time},        {"axis", heading_kind::time},
    {"samples", heading_kind::sample},   {"sample", heading_kind::sample},
    {"samplenum", heading_kind::sample}, {"stamp", heading_kind::other},
    {"start", heading_kind::other},      {"elapsed", heading_kind::other},
    {"relative", heading_kind::other},   {"offset", heading_kind::other},
    {"in", heading_kind::other},         {"x", heading_kind::other},
    {"number", heading_kind::other},     {"no", heading_kind::other},
    {"index", heading_kind::other},
}};

std::vector<std::string> words_of(std::string_view heading) {
    std::string text = lower_case(ascii_forms(heading));
    std::replace_if(
        text.begin(), text.end(),
        [](char c) { return std::string_view{"[]()_/,:-#\t"}.find(c) != std::string_view::npos; },
        ' ');
    std::vector<std::string> words;
    for (std::string_view word : split(text, ' ')) {
        word = trim(word);
        // A heading such as "TimeUs" has no separator before its unit.
        for (const heading_word& known : heading_words) {
            if (known.word.size() > 3 && word != "times" && starts_with(word, known.word) &&
                time_unit_exponent(word.substr(known.word.size()))) {
                words.emplace_back(known.word);
                word.remove_prefix(known.word.size());
            }
        }
        if (!word.empty()) {
            words.emplace_back(word);
        }
    }
    return words;
}

} // namespace

time_heading read_time_heading(std::string_view heading) {
    const std::vector<std::string> words = words_of(heading);
    time_heading found;
    for (const std::string& word : words) {
        const auto known =
            std::find_if(heading_words.begin(), heading_words.end(),
                         [&](const heading_word& each) { return each.word == word; });
        if (known != heading_words.end()) {
            const bool tells =
                known->counts != heading_kind::other && (word != "t" || &word == words.data());
            found.counts =
                tells && found.counts != heading_kind::time ? known->counts : found.counts;
        } else if (const auto exponent = time_unit_exponent(word);
                   exponent && &word == &words.back()) {
            found.exponent = exponent;
        } else {
            found.unknown_unit = word;
            found.counts = starts_with(word, "time") && &word == words.data() && word != "timer"
                               ? heading_kind::time
                               : found.counts;
        }
    }
    // A heading that is only a short unit, such as "S" or "MS", may be the name of a channel, so it
    // does not mark a time column.
    if (found.exponent && (words.size() > 1 || words.front().size() > 3)) {
        found.counts = heading_kind::time;
    }
    // A unit with a factor, such as "10 ns", is not supported and must not be read as "ns".
    if (found.exponent && found.unknown_unit.find_first_of("0123456789") != std::string::npos) {
        found.exponent.reset();
    }
    return found;
}

} // namespace tm16sim
