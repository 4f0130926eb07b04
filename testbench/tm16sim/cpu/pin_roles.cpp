#include "tm16sim/cpu/pin_roles.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

pin_roles::pin_roles(const std::map<std::string, std::string>& given, const chip_type& chip,
                     naming names)
    : given_{given}, names_{std::move(names)}, family_{protocol_of(chip)} {
    const auto take_wire = [&](wire which, bool several) {
        return take(family_.usual_names[which].front(), names_.defaults[which], several);
    };
    const auto take_optional = [&](const std::string& role) {
        const std::vector<mcu_pin> pins = take(role);
        return pins.empty() ? std::nullopt : std::optional{pins.front()};
    };
    const auto name_of = [&](const char* usual, const char* sheets) {
        return given.count(sheets) != 0 && given.count(usual) == 0 ? sheets : usual;
    };
    try {
        strobes = take_wire(strobe_wire, chip.commands() != nullptr);
        clock = take_wire(clock_wire, false).front();
        if (chip.commands() != nullptr) {
            data = take(name_of("dio", "din"), names_.defaults[data_wire]).front();
            listener = take_optional(name_of("miso", "dout"));
            has_dout = listener && chip.commands()->separate_dout;
        } else {
            data = take_wire(data_wire, false).front();
            for (const pinout::pin& each : chip.pins().pins) {
                if (each.kind == pinout::role::key_input) {
                    key_lines.push_back(take_optional(lower_case(each.name)));
                }
            }
        }
        for (const auto& each : given) {
            if (std::count(roles_.begin(), roles_.end(), each.first) == 0) {
                throw user_error{unknown_word("signal", each.first, roles_)};
            }
        }
    } catch (const user_error& error) {
        throw user_error{"--pins", error.what()};
    }
}

std::vector<mcu_pin> pin_roles::take(const std::string& role, const char* fallback, bool several) {
    roles_.push_back(role);
    const auto given = given_.find(role);
    if (given == given_.end() && fallback == nullptr) {
        return {};
    }
    const std::string text = given != given_.end() ? given->second : fallback;
    std::vector<mcu_pin> pins;
    for (const std::string_view name :
         several ? split(text, '+') : std::vector<std::string_view>{text}) {
        const mcu_pin pin = names_.parse(name);
        if (std::any_of(wired_.begin(), wired_.end(),
                        [&](const auto& each) { return each.second == pin; })) {
            throw user_error{names_.describe(pin) + " is used twice"};
        }
        wired_.emplace_back(role, pins.emplace_back(pin));
    }
    return pins;
}

std::vector<mcu_pin> pin_roles::wired() const {
    std::vector<mcu_pin> pins;
    pins.reserve(wired_.size());
    for (const auto& each : wired_) {
        pins.push_back(each.second);
    }
    return pins;
}

mcu_pin pin_roles::other_pin(std::string_view name, bool free) const {
    const mcu_pin pin = names_.parse(name);
    for (const auto& [role, wired] : wired_) {
        if (free && wired == pin) {
            throw user_error{fmt::format("{} is the chip's {}", names_.describe(pin), role)};
        }
    }
    return pin;
}

std::vector<std::string> pin_roles::notes(const pin_log& log, bool talked,
                                          const std::string& whereabouts) const {
    const auto& roles = family_.usual_names;
    if (const auto pins = strobes.size() == 1
                              ? log.better_wiring(family_, {strobes.front(), clock, data})
                              : std::nullopt) {
        return {fmt::format(
            "The firmware's traffic makes sense on other pins. Use --pins {}={},{}={},{}={}",
            roles[0].front(), (*pins)[0].name(), roles[1].front(), (*pins)[1].name(),
            roles[2].front(), (*pins)[2].name())};
    }
    if (!talked) {
        return {silence_note(log), whereabouts};
    }
    if (log.toggled().count(data) == 0) {
        return {fmt::format("The firmware never toggled {} on {}. Make it an output, or name the "
                            "right pin with --pins.",
                            roles[data_wire].front(), names_.describe(data))};
    }
    return {};
}

std::string pin_roles::silence_note(const pin_log& log) const {
    if (const auto pins = log.two_wire_bus()) {
        return fmt::format(
            "The firmware has a two-wire driver, as for the TM1637, with its clock on {} and its "
            "data on {}. This chip has a strobe, and needs another driver.",
            names_.describe((*pins)[0]), names_.describe((*pins)[1]));
    }
    std::vector<std::string> wiring;
    wiring.reserve(wired_.size());
    for (const auto& [role, pin] : wired_) {
        wiring.push_back(role + " on " + names_.describe(pin));
    }
    std::vector<std::string> toggled;
    for (const auto& [pin, edges] : log.toggled()) {
        toggled.push_back(fmt::format("{} {} times", names_.describe(pin), edges));
    }
    return fmt::format("The firmware sent nothing with {}. {}", list_words(wiring),
                       toggled.empty()
                           ? "It toggled no pin at all: check --mcu, or allow more --time."
                           : "It toggled " + list_words(toggled) +
                                 ". Name the right pins with --pins.");
}

} // namespace tm16sim
