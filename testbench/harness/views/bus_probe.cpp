#include "harness/views/bus_probe.hpp"

#include <tm16xx/kernel.hpp>

#include <map>

namespace tm16sim {
namespace {

// The id of a wire is its place in bus_probe::wires(). These two follow.
constexpr bus_probe::signal_id finding_signal = 3;
constexpr bus_probe::signal_id ignored_signal = 4;

} // namespace

bus_probe::signal_id bus_probe::add(const std::string& /*scope*/, const std::string& name,
                                    unsigned /*bits*/) {
    static const std::map<std::string, signal_id> places{
        {"STB", 0}, {"EN", 0}, {"CLK", 1}, {"DIO", 2}, {"DATA", 2}};
    const auto place = places.find(name);
    // In a chain, the first chip is the one that the host drives.
    if (place == places.end() || !wires_.at(place->second).empty()) {
        return ignored_signal;
    }
    wires_.at(place->second) = name;
    return place->second;
}

bus_probe::signal_id bus_probe::add_text(const std::string& /*scope*/, const std::string& name,
                                         unsigned /*characters*/) {
    return name == "finding" ? finding_signal : ignored_signal;
}

void bus_probe::set_text(signal_id id, std::string_view text) {
    if (id == finding_signal && !text.empty() && broken_rules_.count(text) == 0) {
        broken_rules_.emplace(text);
        changes_.mark();
        on_new_finding_();
    }
}

void bus_probe::set_level(signal_id id, char level) {
    if (id < present_.levels.size() && present_.levels[id] != level) {
        present_.time = tm16xx::now();
        present_.levels[id] = level;
        changes_.add(present_);
    }
}

} // namespace tm16sim
