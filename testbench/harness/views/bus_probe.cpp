// Records the bus wires for the waveform of the HTML report.

#include "harness/views/bus_probe.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <limits>
#include <optional>

namespace tm16sim {
namespace {

constexpr bus_probe::signal_id ignored_signal = std::numeric_limits<bus_probe::signal_id>::max();
constexpr bus_probe::signal_id finding_signal = ignored_signal - 1;

std::optional<bus_probe::role> role_of(const std::string& name) {
    if (name == "STB" || name == "EN") {
        return bus_probe::role::select;
    }
    if (name == "CLK") {
        return bus_probe::role::clock;
    }
    if (name == "DIO" || name == "DATA") {
        return bus_probe::role::data;
    }
    if (name.size() == 2 && (name[0] == 'D' || name[0] == 'C')) {
        return bus_probe::role::output;
    }
    return std::nullopt;
}

} // namespace

bus_probe::signal_id bus_probe::add(const std::string& /*scope*/, const std::string& name,
                                    unsigned /*bits*/) {
    const std::optional<role> use = role_of(name);
    if (!use) {
        return ignored_signal;
    }
    auto known = std::find_if(wires_.begin(), wires_.end(),
                              [&](const wire& each) { return each.name == name; });
    if (known == wires_.end() || use == role::select) {
        known = wires_.insert(wires_.end(), {name, *use});
        present_.levels += '0';
    } else if (use != role::data) {
        return ignored_signal;
    }
    pins_.push_back({static_cast<std::size_t>(known - wires_.begin())});
    return static_cast<signal_id>(pins_.size() - 1);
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
    if (id >= pins_.size()) {
        return;
    }
    pins_[id].level = level;
    // Any chip on a shared wire can pull it low, and the wire floats only if no chip drives it. In
    // ASCII, '0' < '1' < 'z', so the wire's level is the minimum of the levels of its pins.
    const std::size_t place = pins_[id].wire;
    for (const pin& other : pins_) {
        level = other.wire == place ? std::min(level, other.level) : level;
    }
    if (present_.levels[place] != level) {
        present_.time = tm16xx::now();
        present_.levels[place] = level;
        changes_.add(present_);
    }
}

} // namespace tm16sim
