// Decides which channels of a capture are the chip's strobe, clock and data wires. A "probe" is one
// recorded bit that is a candidate for a wire. The "fit" of a choice of wires is the fraction of
// its transactions that are plausible.

#include "tm16sim/captures/wire_finder.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/bus_search.hpp"
#include "tm16sim/captures/free_running.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

/// The fraction of transactions that must be plausible for a choice of wires to match.
constexpr double min_fit = 0.5;
/// The amount by which the best fit must exceed the fit of any rival whose names match as well.
constexpr double min_lead = 0.2;

bool all_differ(const wire_finder::choice& wires) {
    return wires[0] != wires[1] && wires[0] != wires[2] && wires[1] != wires[2];
}

// Simulators often trace one net as several signals. Two choices with the same traffic are
// therefore not rivals.
bool same_traffic(const std::deque<sample>& samples, const wire_finder::choice& a,
                  const wire_finder::choice& b) {
    return std::all_of(samples.begin(), samples.end(), [&](const sample& next) {
        const std::uint64_t high = next.levels.high();
        return std::equal(a.begin(), a.end(), b.begin(), [&](std::size_t x, std::size_t y) {
            return (high >> x & 1U) == (high >> y & 1U);
        });
    });
}

std::array<std::size_t, probe_levels::capacity> count_edges(const std::deque<sample>& samples) {
    std::array<std::size_t, probe_levels::capacity> edges{};
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        std::uint64_t changed = next.levels.high() ^ std::exchange(before, next.levels.high());
        for (std::size_t i = 0; changed != 0; ++i, changed >>= 1U) {
            edges[i] += changed & 1U;
        }
    }
    return edges;
}

} // namespace

wire_finder::wire_finder(std::string file, const std::vector<channel>& channels,
                         const protocol& family, const std::map<std::string, std::string>& pins)
    : file_{std::move(file)}, channels_{channels}, family_{family} {
    std::vector<std::string> keys(wire_count);
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        keys[wire] = family.usual_names[wire].front();
    }
    for (const auto& [wire, other] : {std::pair{clock_wire, "scl"}, {data_wire, "sda"}}) {
        keys[wire] = pins.count(other) != 0 && pins.count(keys[wire]) == 0 ? other : keys[wire];
    }
    const std::vector<std::string> valid{keys.end() - (family.has_strobe ? 3 : 2), keys.end()};
    for (const auto& pin : pins) {
        if (std::count(valid.begin(), valid.end(), pin.first) == 0) {
            throw user_error{"--pins", unknown_word("pin", pin.first, valid)};
        }
    }

    std::array<std::vector<candidate>, wire_count> found;
    std::vector<probe> taken;
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        if (const auto pin = pins.find(keys[wire]); pin != pins.end()) {
            if (pin->first == "stb" && lower_case(pin->second) == "none" &&
                channels_called(channels, "none").empty()) {
                has_no_strobe_ = true;
                continue;
            }
            found[wire] = named_by_user(
                pin->first, pin->first == "stb" ? add_extra_strobes(pin->second) : pin->second);
            taken.push_back(found[wire].front().source);
        }
    }
    taken.insert(taken.end(), probes_.begin(), probes_.end());
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        if (!found[wire].empty()) {
            continue;
        }
        auto& named = found[wire] = channels_named_like(channels, family.usual_names[wire]);
        const auto is_taken = [&](const candidate& next) {
            return std::count(taken.begin(), taken.end(), next.source) > 0;
        };
        named.erase(std::remove_if(named.begin(), named.end(), is_taken), named.end());
        clues_[wire] = named.empty() ? clue::traffic : clue::name;
        if (named.empty()) {
            named = all_channels(channels);
        }
    }

    // At most 64 probes can be watched. The wires take turns to add a candidate, so that each
    // wire's best candidates are among those 64.
    for (std::size_t turn = 0; turn < probe_levels::capacity; ++turn) {
        for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
            if (turn < found[wire].size()) {
                add_option(wire, found[wire][turn]);
            }
        }
    }
    if (probes_.size() < (keys.front() == "en" ? std::size_t{wire_count} : 2)) {
        fail_for_lack_of_channels();
    }
}

// Splits a value such as "D3+D4", which names the STB wires of several chips on one bus. Returns
// the first name, and stores the other wires in `more_strobes_`. A channel's own name may contain a
// plus sign, so the whole value is first tried as one name.
std::string wire_finder::add_extra_strobes(const std::string& names) {
    const std::vector<std::string_view> each = split(names, '+');
    if (each.size() < 2 || !channels_called(channels_, names).empty()) {
        return names;
    }
    if (each.size() > module_row::max_modules) {
        throw user_error{"--pins", "at most " + std::to_string(module_row::max_modules) +
                                       " modules can share a bus"};
    }
    std::vector<probe> named{named_by_user("stb", std::string{each.front()}).front().source};
    for (auto name = each.begin() + 1; name != each.end(); ++name) {
        const candidate found = named_by_user("stb", std::string{*name}).front();
        if (std::count(named.begin(), named.end(), found.source) > 0) {
            throw user_error{"--pins", in_quotes(*name) + " is used twice"};
        }
        named.push_back(found.source);
        more_strobes_.push_back(probes_.size());
        probes_.push_back(found.source);
        more_strobe_names_ += '+' + short_name(channels_, found.name);
    }
    return std::string{each.front()};
}

std::vector<candidate> wire_finder::named_by_user(const std::string& pin,
                                                  const std::string& name) const {
    auto found = channels_called(channels_, name);
    if (found.empty()) {
        const auto names = channel_names(channels_);
        const bool has_vectors = std::any_of(channels_.begin(), channels_.end(), [](const auto& c) {
            return c.left_index != c.right_index;
        });
        throw user_error{file_,
                         "--pins " + pin + ": " + unknown_word("channel", name, names) +
                             (has_vectors ? ". Name one bit of a vector, as in bus[2]" : "")};
    }
    return found;
}

void wire_finder::add_option(std::size_t wire, const candidate& found) {
    const auto index = static_cast<std::size_t>(
        std::find(probes_.begin(), probes_.end(), found.source) - probes_.begin());
    if (index == probe_levels::capacity) {
        return;
    }
    if (index == probes_.size()) {
        probes_.push_back(found.source);
    }
    options_[wire].push_back({index, found.rank, found.name});
}

bool wire_finder::needs_traffic() const {
    return has_no_strobe_ || std::any_of(options_.begin(), options_.end(),
                                         [](const auto& options) { return options.size() > 1; });
}

std::uint64_t wire_finder::drop_system_clocks(const std::deque<sample>& samples) {
    constexpr std::chrono::nanoseconds too_fast{200};
    constexpr unsigned last_resort = 100;

    const auto strobe = clues_[strobe_wire] == clue::traffic || !family_.has_strobe
                            ? std::nullopt
                            : std::optional{options_[strobe_wire].front().probe};
    std::uint64_t dropped = 0;
    std::vector<option> kept;
    for (option clock : options_[clock_wire]) {
        const auto period = free_running_period(samples, clock.probe, strobe);
        if (period && *period < too_fast) {
            dropped |= std::uint64_t{1} << clock.probe;
        } else {
            clock.rank += period ? last_resort : 0;
            kept.push_back(clock);
        }
    }
    if (kept.empty()) {
        fail(in_quotes(short_name(channels_, options_[clock_wire].front().name)) +
             " toggles without a pause, so it is a system clock and not the chip's CLK");
    }
    std::stable_sort(kept.begin(), kept.end(),
                     [](const option& a, const option& b) { return a.rank < b.rank; });
    options_[clock_wire] = kept;
    return dropped;
}

wire_finder::choice wire_finder::choose(const std::deque<sample>& samples) const {
    auto found = needs_traffic() ? matches(samples) : std::vector<match>{};
    if (found.empty()) {
        return best_names();
    }
    std::stable_sort(found.begin(), found.end(), [](const match& a, const match& b) {
        return a.rank != b.rank ? a.rank < b.rank : a.fit > b.fit;
    });
    const match& best = found.front();
    for (const match& rival : found) {
        if (rival.rank == best.rank && rival.fit > best.fit - min_lead &&
            !same_traffic(samples, best.wires, rival.wires)) {
            fail("both " + describe(best.wires) + " and " + describe(rival.wires) +
                 " fit the traffic");
        }
    }
    return best.wires;
}

std::vector<wire_finder::match> wire_finder::matches(const std::deque<sample>& samples) const {
    if (!family_.has_strobe) {
        return two_wire_matches(samples);
    }
    const auto edges = count_edges(samples);
    std::vector<match> found;
    for (const option& strobe : options_[strobe_wire]) {
        for (const option& clock : options_[clock_wire]) {
            if (edges[strobe.probe] < 2 || edges[clock.probe] < 4 * edges[strobe.probe]) {
                continue;
            }
            const data_fit fit = family_.fit(samples, strobe.probe, clock.probe);
            for (const option& data : options_[data_wire]) {
                const choice wires{strobe.probe, clock.probe, data.probe};
                if (fit[data.probe] >= min_fit && all_differ(wires)) {
                    found.push_back({wires, strobe.rank + clock.rank + data.rank, fit[data.probe]});
                }
            }
        }
    }
    return found;
}

// A two-wire bus has no strobe, so each choice holds the clock's probe in the strobe's place. Here
// the fit is a pair's number of commands, divided by the highest number that any pair has.
std::vector<wire_finder::match>
wire_finder::two_wire_matches(const std::deque<sample>& samples) const {
    const bus_search search{samples, probe_levels::capacity};
    std::vector<match> found;
    double most = 1;
    for (const option& clock : options_[clock_wire]) {
        for (const option& data : options_[data_wire]) {
            if (const auto bus = search.two_wire_bus(clock.probe, data.probe)) {
                found.push_back({{clock.probe, clock.probe, data.probe},
                                 clock.rank + data.rank,
                                 static_cast<double>(bus->commands)});
                most = std::max(most, found.back().fit);
            }
        }
    }
    for (match& each : found) {
        each.fit /= most;
    }
    return found;
}

// Users most often replay traffic that is faulty. Unambiguous names are therefore accepted even if
// their traffic is not plausible.
wire_finder::choice wire_finder::best_names() const {
    choice wires{};
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        const auto& options = options_[wire];
        if (options.size() > 1 && options[0].rank == options[1].rank) {
            fail("neither the names nor the traffic show which channel is " +
                 family_.usual_names[wire].front());
        }
        wires[wire] = options.front().probe;
    }
    wires[strobe_wire] = family_.has_strobe ? wires[strobe_wire] : wires[clock_wire];
    if (family_.has_strobe ? !all_differ(wires) : wires[clock_wire] == wires[data_wire]) {
        fail_for_lack_of_channels();
    }
    return wires;
}

// The clock is the probe with the most edges, and the data wire is the probe with the second most.
// The returned choice holds the clock's probe in the strobe's place.
std::optional<wire_finder::choice>
wire_finder::choose_without_strobe(const std::deque<sample>& samples) const {
    if (!family_.has_strobe) {
        return std::nullopt; // A two-wire bus has start and stop conditions, and needs no STB.
    }
    constexpr std::size_t edges_of_a_byte = 16;
    const auto edges = count_edges(samples);
    const auto moving =
        std::count_if(edges.begin(), edges.end(), [](std::size_t count) { return count > 0; });
    const bool seems_to_lack_strobe = family_.usual_names[strobe_wire].front() == "stb" &&
                                      clues_[strobe_wire] == clue::traffic && moving == 2;
    const auto busiest = [&](wire which, std::optional<std::size_t> taken) {
        std::optional<std::size_t> best;
        for (const option& each : options_[which]) {
            best = each.probe != taken && (!best || edges[each.probe] > edges[*best]) ? each.probe
                                                                                      : best;
        }
        return best;
    };
    const auto clock = busiest(clock_wire, std::nullopt);
    const auto data = busiest(data_wire, clock);
    if (clock && data &&
        (has_no_strobe_ ||
         (seems_to_lack_strobe && edges[*clock] >= edges_of_a_byte && edges[*data] > 0))) {
        return choice{*clock, *clock, *data};
    }
    if (probes_.size() < wire_count) {
        fail_for_lack_of_channels();
    }
    return std::nullopt;
}

std::string wire_finder::describe(const choice& wires) const {
    std::string text;
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        const auto chosen = std::find_if(options_[wire].begin(), options_[wire].end(),
                                         [&](const option& o) { return o.probe == wires[wire]; });
        text += (text.empty() ? "" : ",") + family_.usual_names[wire].front() + '=' +
                (wire == strobe_wire && wires[strobe_wire] == wires[clock_wire]
                     ? "none"
                     : short_name(channels_, chosen->name)) +
                (wire == strobe_wire ? more_strobe_names_ : "");
    }
    return text;
}

std::string wire_finder::method() const {
    switch (*std::max_element(clues_.begin(), clues_.end())) {
    case clue::pins:
        return "as given";
    case clue::name:
        return "found by name";
    default:
        return "found from the traffic";
    }
}

void wire_finder::fail_for_lack_of_channels() const {
    fail(std::string{family_.has_strobe ? "three" : "two"} + " different channels are needed");
}

void wire_finder::fail(const std::string& cause) const {
    std::string example;
    for (std::size_t wire = first_wire(); wire < wire_count; ++wire) {
        example += (example.empty() ? "" : ",") + family_.usual_names[wire].front() + "=NAME";
    }
    throw user_error{file_,
                     cause + "; choose with --pins " + example + ". The channels are: " +
                         (channels_.empty() ? "none" : list_words(channel_names(channels_)))};
}

} // namespace tm16sim
