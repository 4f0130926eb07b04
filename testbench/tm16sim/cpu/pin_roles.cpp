#include "tm16sim/cpu/pin_roles.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {
namespace {

// A byte takes 16 clock edges, but the last edge may be missing.
constexpr std::uint64_t edges_of_a_byte = 15;

host_account::fault on_other_pins(const std::string& options) {
    return {"the firmware sends its commands on pins that are not wired to the chip",
            "The firmware sends valid commands, but on other pins. Use " + options, true};
}

} // namespace

pin_roles::pin_roles(const std::map<std::string, std::string>& given, const chip_type& chip,
                     naming names)
    : given_{given}, names_{std::move(names)}, family_{protocol_of(chip)},
      takes_commands_{chip.commands() != nullptr}, is_msb_first_{takes_commands_ &&
                                                                 chip.commands()->link.msb_first} {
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
        if (family_.has_strobe) {
            strobes = take_wire(strobe_wire, chip.commands() != nullptr);
        }
        clock = take(name_of("clk", "scl"), names_.defaults[clock_wire]).front();
        if (!family_.has_strobe) {
            data = take(name_of("dio", "sda"), names_.defaults[data_wire]).front();
        } else if (chip.commands() != nullptr) {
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
            throw user_error{
                fmt::format("{} is already wired to the chip as {}", names_.describe(pin), role)};
        }
    }
    return pin;
}

host_account pin_roles::account(const pin_log& log, const std::string& whereabouts) const {
    host_account found;
    if (family_.has_strobe) {
        check_wires(log, found);
        check_key_input(log, found);
    } else {
        check_two_wires(log, found);
    }
    // If the firmware is stuck in a polling loop, and no pin has had enough edges to clock a byte,
    // the firmware has not reached its display code yet. A list of the toggled pins would mislead.
    const std::uint64_t enough =
        whereabouts.find("waiting on") != std::string::npos ? edges_of_a_byte : 2;
    if (std::any_of(log.pins().begin(), log.pins().end(),
                    [&](mcu_pin pin) { return log.edges_of(pin) >= enough; })) {
        found.on_silence.push_back(describe_silence(log));
    }
    found.on_silence.push_back(whereabouts);
    return found;
}

/// Returns the pin that the firmware reads in place of `dio` while `strobe` is low. Returns nothing
/// if the firmware reads `dio`, or if the pin cannot be identified.
std::optional<mcu_pin> pin_roles::unwired_listener(const pin_log& log, mcu_pin strobe,
                                                   mcu_pin dio) {
    const pin_log::sampled_pins sampled = log.sampled_under(strobe);
    return sampled.may_include(dio) ? std::nullopt : sampled.only_certain_pin();
}

/// Returns the complete --pins option for a bus that was found in the log. For the other roles,
/// such as the key inputs, the option keeps the pins that the user gave.
std::string pin_roles::pins_option(const found_bus& bus, const pin_log& log) const {
    std::vector<mcu_pin> used{log.pins().at(bus.clock), log.pins().at(bus.data)};
    std::vector<std::string> names;
    std::optional<mcu_pin> miso;
    for (const std::size_t probe : bus.strobes) {
        names.push_back(used.emplace_back(log.pins().at(probe)).name());
        // A full log has stopped storing changes, so the firmware may read the keys although the
        // stored traffic has no read command.
        if (takes_commands_ && !miso && (bus.reads_keys || !log.has_all_changes())) {
            miso = unwired_listener(log, used.back(), used[1]);
        }
    }
    const auto& roles = (takes_commands_ ? tm1628_protocol() : family_).usual_names;
    std::string option = fmt::format("--pins {}={},{}={},{}={}", roles[strobe_wire].front(),
                                     fmt::join(names, "+"), roles[clock_wire].front(),
                                     used[0].name(), roles[data_wire].front(), used[1].name());
    const auto add = [&](const std::string& role, std::optional<mcu_pin> pin) {
        if (pin && std::count(used.begin(), used.end(), *pin) == 0) {
            option += fmt::format(",{}={}", role, pin->name());
        }
    };
    const bool reads_dio = log.sampled_under(used.back()).may_include(used[1]);
    add("miso", miso || (reads_dio && has_dout) ? miso : listener);
    for (std::size_t line = 0; line < key_lines.size(); ++line) {
        add(fmt::format("k{}", line + 1), key_lines[line]);
    }
    return option;
}

/// Looks for wrong wiring or a wrong driver, for a chip that has an STB pin.
void pin_roles::check_wires(const pin_log& log, host_account& found) const {
    const bus_search search{log.samples(), log.pins().size()};
    const std::size_t clk = log.probe_of(clock);
    const std::size_t dio = log.probe_of(data);
    const auto bus = takes_commands_
                         ? search.command_bus()
                         : search.shift_register_bus({log.probe_of(strobes.front()), clk, dio});
    if (takes_commands_ && std::any_of(strobes.begin(), strobes.end(), [&](mcu_pin strobe) {
            return search.is_legible(log.probe_of(strobe), clk, dio);
        })) {
        const auto is_unwired = [&](std::size_t probe) {
            return std::count(strobes.begin(), strobes.end(), log.pins().at(probe)) == 0;
        };
        if (bus && bus->clock == clk && bus->data == dio &&
            std::any_of(bus->strobes.begin(), bus->strobes.end(), is_unwired)) {
            found.fuller_wiring = "The firmware also sends commands with an STB pin that is not "
                                  "wired to a module. To see every module, use " +
                                  pins_option(*bus, log);
        }
        return;
    }
    const auto moves = [&](mcu_pin pin) { return log.edges_of(pin) >= 2; };
    const bool is_framed = std::any_of(strobes.begin(), strobes.end(), moves);
    const bool is_clocked = log.edges_of(clock) >= edges_of_a_byte;
    const auto idle_pin = [&](wire which, mcu_pin pin) -> host_account::fault {
        const std::string clause =
            fmt::format("firmware never toggled {} on {}", family_.usual_names[which].front(),
                        names_.describe(pin));
        return {"the " + clause,
                "The " + clause + ". Make it an output, or name the right pin with --pins."};
    };
    if (bus) {
        found.miswiring = on_other_pins(pins_option(*bus, log));
    } else if (takes_commands_ && is_framed &&
               search.is_legible(log.probe_of(strobes.front()), clk, dio, level::high)) {
        found.miswiring = {
            "STB is inverted",
            "STB is inverted: the firmware sends its commands while STB is high, and "
            "the chip listens only while it is low. Lower STB before each command, "
            "and raise it afterwards.",
            true};
    } else if (const auto two = is_framed && is_clocked ? std::nullopt : search.two_wire_bus()) {
        found.miswiring = {"the firmware has a two-wire driver",
                           "The firmware has a two-wire driver, as for the TM1637, and this chip "
                           "has three wires, including STB. Use " +
                               two_wire_options(*two, log),
                           true};
    } else if (is_clocked && is_framed && !moves(data)) {
        found.miswiring = idle_pin(data_wire, data);
    } else if (is_clocked && moves(data) && !is_framed && log.edges_of(strobes.front()) == 0) {
        found.miswiring = idle_pin(strobe_wire, strobes.front());
    }
}

std::string pin_roles::two_wire_options(const found_bus& bus, const pin_log& log) const {
    // Chips with the same bit order accept nearly the same commands, so keep the user's chip if its
    // bit order matches the traffic.
    const bool fits_chip =
        !family_.has_strobe && is_msb_first_ == (bus.chip == "tm1650" || bus.chip == "fd655");
    return fmt::format("{}--pins clk={},dio={}", fits_chip ? "" : "--chip " + bus.chip + ' ',
                       log.pins().at(bus.clock).name(), log.pins().at(bus.data).name());
}

/// Looks for wrong wiring or a wrong driver, for a two-wire chip. The edges of a hardware I2C
/// controller are not in the log, so firmware that uses such a controller gets no advice.
void pin_roles::check_two_wires(const pin_log& log, host_account& found) const {
    const bus_search search{log.samples(), log.pins().size()};
    const auto wired = search.two_wire_bus(log.probe_of(clock), log.probe_of(data));
    const auto bus = wired ? wired : search.two_wire_bus();
    // Three-wire traffic can contain start and stop conditions by accident. An STB pin that
    // encloses the commands is stronger evidence, so a three-wire bus on the same pins takes
    // priority.
    const auto three = search.command_bus();
    if (bus && !(three && three->clock == bus->clock && three->data == bus->data)) {
        const std::string options = two_wire_options(*bus, log);
        if (!starts_with(options, "--pins")) {
            found.miswiring = {"the firmware's driver is for another chip",
                               "The firmware's driver is for another chip. Use " + options, true};
        } else if (!wired) {
            found.miswiring = on_other_pins(options);
        } else if (!log.was_ever_sampled(data)) {
            found.deaf_to[0] = fmt::format("the chip sent the key on {}, but the firmware never "
                                           "read that pin as an input",
                                           names_.describe(data));
        }
    } else if (three) {
        found.miswiring = {"the firmware has a three-wire driver",
                           "The firmware has a three-wire driver, and this chip has no STB. Use a "
                           "--chip such as tm1628 or tm1638, with " +
                               pins_option(*three, log),
                           true};
    }
}

/// Checks that the firmware reads the pins on which the chip reports its keys.
void pin_roles::check_key_input(const pin_log& log, host_account& found) const {
    for (unsigned line = 0; line < key_lines.size(); ++line) {
        if (const std::optional<mcu_pin>& pin = key_lines[line]; !pin) {
            found.deaf_to[line] = fmt::format("the key pulled K{0} low, but that line is not wired "
                                              "to the MCU, so add k{0}=PIN to --pins",
                                              line + 1);
        } else if (!log.was_ever_sampled(*pin)) {
            found.deaf_to[line] =
                fmt::format("the key pulled K{} low, but the firmware never read {} as an input",
                            line + 1, names_.describe(*pin));
        }
    }
    const mcu_pin answering = listener.value_or(data);
    for (unsigned module = 0; takes_commands_ && module < strobes.size(); ++module) {
        const pin_log::sampled_pins sampled = log.sampled_under(strobes[module]);
        if (sampled.may_include(answering) || (!has_dout && sampled.may_include(data))) {
            continue;
        }
        const auto other = unwired_listener(log, strobes[module], answering);
        const std::vector<mcu_pin> taken = wired();
        found.deaf_to[module] =
            other && std::count(taken.begin(), taken.end(), *other) == 0
                ? fmt::format("the firmware reads the keys from {}, which is not wired to DIO, so "
                              "add miso={} "
                              "to --pins",
                              names_.describe(*other), other->name())
                : fmt::format(
                      "the firmware never read {} as an input while STB was low, so check "
                      "the register that it reads, or name its input pin with miso= in --pins",
                      names_.describe(answering));
    }
}

std::string pin_roles::describe_silence(const pin_log& log) const {
    std::vector<std::string> wiring;
    wiring.reserve(wired_.size());
    for (const auto& [role, pin] : wired_) {
        wiring.push_back(role + " on " + names_.describe(pin));
    }
    std::vector<mcu_pin> pins = log.pins();
    std::sort(pins.begin(), pins.end());
    std::vector<std::string> toggled;
    for (const mcu_pin pin : pins) {
        if (log.edges_of(pin) >= 2) {
            toggled.push_back(fmt::format("{} {} times", names_.describe(pin), log.edges_of(pin)));
        }
    }
    return fmt::format(
        "The chip received nothing with this wiring: {}. It toggled {}, and no usual commands "
        "for this chip were found on those pins.",
        list_words(wiring), list_words(toggled));
}

} // namespace tm16sim
