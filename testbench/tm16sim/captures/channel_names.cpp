// Matches the names of a capture's channels against the names that the user typed, or against the
// usual names of the chip's wires.

#include "tm16sim/captures/channel_names.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace tm16sim {
namespace {

unsigned width_of(const channel& source) {
    return static_cast<unsigned>(std::abs(source.left_index - source.right_index)) + 1;
}

candidate bit_of(const channel& source, unsigned bit, unsigned rank) {
    if (width_of(source) == 1) {
        return {source.name, {source.signal, 0}, rank};
    }
    const int step = source.left_index > source.right_index ? 1 : -1;
    const int index = source.right_index + step * static_cast<int>(bit);
    return {fmt::format("{}[{}]", source.name, index), {source.signal, bit}, rank};
}

std::vector<candidate> best_first(std::vector<candidate> found) {
    std::stable_sort(found.begin(), found.end(),
                     [](const candidate& a, const candidate& b) { return a.rank < b.rank; });
    std::vector<candidate> distinct;
    for (candidate& next : found) {
        const auto is_alias = [&](const candidate& other) { return other.source == next.source; };
        if (distinct.size() < probe_levels::capacity &&
            std::none_of(distinct.begin(), distinct.end(), is_alias)) {
            distinct.push_back(std::move(next));
        }
    }
    return distinct;
}

std::size_t shared_scope_length(const std::vector<channel>& channels) {
    std::string_view shared = channels.empty() ? std::string_view{} : channels.front().name;
    for (const channel& next : channels) {
        const auto end =
            std::mismatch(shared.begin(), shared.end(), next.name.begin(), next.name.end()).first;
        shared = shared.substr(0, static_cast<std::size_t>(end - shared.begin()));
    }
    return shared.rfind('.') + 1;
}

// A lower rank is a closer match. Rank 0 is the whole name, rank 1 is the name without its outer
// scopes, rank 2 ignores letter case, and rank 3 matches a number such as "3" to "D3" or "CH3".
std::optional<unsigned> rank_as_typed(std::string_view name, std::size_t shared_scope,
                                      const std::string& typed) {
    if (name == typed || name.substr(shared_scope) == typed) {
        return 0;
    }
    if (ends_with(name, '.' + typed)) {
        return 1;
    }
    const std::string lower = '.' + lower_case(name);
    if (ends_with(lower, '.' + lower_case(typed))) {
        return 2;
    }
    for (const char* stem : {".d", ".ch", ".channel", ".channel ", ".channel_"}) {
        if (parse_integer<unsigned>(typed) && ends_with(lower, stem + typed)) {
            return 3;
        }
    }
    return std::nullopt;
}

std::optional<unsigned> rank_as_usual(const std::string& name,
                                      const std::vector<std::string>& usual_names) {
    std::string words = lower_case(name.substr(name.rfind('.') + 1));
    const auto is_usual = [&](std::string_view word) {
        return std::count(usual_names.begin(), usual_names.end(), word) > 0;
    };
    if (ends_with(words, "]")) {
        return std::nullopt; // A name such as "data[3]" is one bit of a parallel bus.
    }
    if (is_usual(words)) {
        return words == usual_names.front() ? 0 : 1;
    }
    std::replace_if(
        words.begin(), words.end(), [](char c) { return c < 'a' || c > 'z'; }, ' ');
    const auto parts = split(trim(words), ' ');
    if (is_usual(parts.back())) {
        return parts.back() == usual_names.front() ? 2 : 3;
    }
    return std::any_of(parts.begin(), parts.end(), is_usual) ? std::optional{4U} : std::nullopt;
}

// Parses an index such as "[3]". For any other text, it returns an index that no vector has.
int index_in(std::string_view brackets) {
    constexpr int none = std::numeric_limits<int>::min();
    if (!ends_with(brackets, "]")) {
        return none;
    }
    return parse_integer<int>(brackets.substr(1, brackets.size() - 2)).value_or(none);
}

} // namespace

std::vector<candidate> channels_called(const std::vector<channel>& channels,
                                       std::string_view name) {
    const std::string typed{name};
    const std::string vector_name = typed.substr(0, typed.rfind('['));
    const int index = index_in(name.substr(vector_name.size()));
    const std::size_t shared = shared_scope_length(channels);

    std::vector<candidate> found;
    for (const channel& next : channels) {
        const auto [lowest, highest] = std::minmax(next.left_index, next.right_index);
        const auto rank = rank_as_typed(next.name, shared, typed);
        if (rank && lowest == highest) {
            found.push_back(bit_of(next, 0, *rank));
        } else if (index >= lowest && index <= highest) {
            if (const auto vector_rank = rank_as_typed(next.name, shared, vector_name)) {
                const auto bit = static_cast<unsigned>(std::abs(index - next.right_index));
                found.push_back(bit_of(next, bit, *vector_rank));
            }
        }
    }
    found = best_first(std::move(found));
    while (!found.empty() && found.back().rank > found.front().rank) {
        found.pop_back();
    }
    return found;
}

std::vector<candidate> channels_named_like(const std::vector<channel>& channels,
                                           const std::vector<std::string>& usual_names) {
    std::vector<candidate> found;
    for (const channel& next : channels) {
        const auto rank =
            width_of(next) == 1 ? rank_as_usual(next.name, usual_names) : std::nullopt;
        if (rank) {
            found.push_back(bit_of(next, 0, *rank));
        }
    }
    return best_first(std::move(found));
}

std::vector<candidate> all_channels(const std::vector<channel>& channels) {
    constexpr unsigned widest_port = 32;
    // The list may hold more than 64 probes at first. best_first() removes aliases, and cuts it.
    constexpr std::size_t enough = 16 * probe_levels::capacity;
    std::vector<candidate> found;
    for (const bool vectors : {false, true}) {
        for (const channel& next : channels) {
            const unsigned width = width_of(next);
            if ((width > 1) == vectors && width <= widest_port && found.size() < enough) {
                for (unsigned bit = 0; bit < width; ++bit) {
                    found.push_back(bit_of(next, bit, 0));
                }
            }
        }
    }
    return best_first(std::move(found));
}

std::vector<std::string> channel_names(const std::vector<channel>& channels) {
    const std::size_t shared = shared_scope_length(channels);
    std::vector<std::string> names;
    for (const channel& next : channels) {
        names.push_back(next.name.substr(shared));
        if (width_of(next) > 1) {
            names.back() += fmt::format("[{}:{}]", next.left_index, next.right_index);
        }
    }
    return names;
}

std::string short_name(const std::vector<channel>& channels, const std::string& name) {
    return name.substr(shared_scope_length(channels));
}

} // namespace tm16sim
