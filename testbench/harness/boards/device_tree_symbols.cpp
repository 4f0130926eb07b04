#include "harness/boards/device_tree_symbols.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <linux/input-event-codes.h>

#include <algorithm>
#include <array>

namespace tm16sim {
namespace {

struct linux_key {
    std::string_view name;
    std::uint32_t code;
};

// The keys are in the order of Linux's header, which defines each alias after the main name. A
// search by code therefore finds the main name first.
constexpr linux_key linux_keys[] = {
#include "linux_keys.inc"
};

// The index of each colour is the value of its LED_COLOR_ID_ constant.
constexpr std::array<std::string_view, 15> linux_colours{
    "white", "red", "green",  "blue",   "amber", "violet", "yellow", "ir",
    "multi", "rgb", "purple", "orange", "pink",  "cyan",   "lime"};

// Returns the string that an LED_FUNCTION_ constant stands for, given the rest of the constant's
// name in lower case. Underscores become hyphens, except in "kbd_backlight". The names "player1"
// and so on also get a hyphen before the number.
std::string led_function(std::string word) {
    if (starts_with(word, "player") && word.size() == 7) {
        word.insert(6, "-");
    } else if (word != "kbd_backlight") {
        std::replace(word.begin(), word.end(), '_', '-');
    }
    return '"' + word + '"';
}

} // namespace

std::optional<std::string> value_of_binding_symbol(std::string_view name) {
    if (constexpr std::string_view prefix = "LED_FUNCTION_"; starts_with(name, prefix)) {
        return led_function(lower_case(name.substr(prefix.size())));
    }
    if (constexpr std::string_view prefix = "LED_COLOR_ID_"; starts_with(name, prefix)) {
        const std::string colour = lower_case(name.substr(prefix.size()));
        for (std::size_t id = 0; id < linux_colours.size(); ++id) {
            if (linux_colours.at(id) == colour) {
                return std::to_string(id);
            }
        }
    }
    for (const linux_key& key : linux_keys) {
        if (key.name == name) {
            return std::to_string(key.code);
        }
    }
    return std::nullopt;
}

std::string name_of_linux_key(std::uint32_t code) {
    // These constants mark the start of a range of codes. The header defines each of them before
    // the button that has the same code, and the button's name is the one that users expect.
    constexpr std::array<std::string_view, 7> ranges{
        "BTN_MISC", "BTN_MOUSE", "BTN_JOYSTICK",     "BTN_GAMEPAD",
        "BTN_DIGI", "BTN_WHEEL", "BTN_TRIGGER_HAPPY"};
    for (const linux_key& key : linux_keys) {
        if (key.code == code && std::count(ranges.begin(), ranges.end(), key.name) == 0) {
            return std::string{key.name};
        }
    }
    return fmt::format("KEY_{:#x}", code);
}

std::string_view name_of_linux_colour(std::uint32_t id) {
    return id < linux_colours.size() ? linux_colours.at(id) : "";
}

} // namespace tm16sim
