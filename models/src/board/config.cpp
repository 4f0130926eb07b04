// This file implements config::set(), which parses a setting from its name and a text value.

#include <tm16xx/board/config.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <sstream>
#include <stdexcept>

namespace tm16xx {

namespace {

using word_list = std::vector<std::string>;

/// Returns `text` in lower case, without spaces, and with each '-' replaced by '_'.
std::string normalised(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        const auto character = static_cast<unsigned char>(letter);
        if (std::isspace(character) == 0) {
            result += character == '-' ? '_' : static_cast<char>(std::tolower(character));
        }
    }
    return result;
}

std::size_t index_among(const word_list& choices, std::string_view text) {
    std::string all;
    for (std::size_t place = 0; place < choices.size(); ++place) {
        if (normalised(choices[place]) == normalised(text)) {
            return place;
        }
        all += (place == 0 ? "" : ", ") + choices[place];
    }
    throw std::invalid_argument{'"' + std::string{text} + "\" is not one of " + all};
}

/// Sets `value` to the enumerator that `text` names. `names` must be in the enumeration's order.
template <typename Enum>
void choose(Enum& value, std::string_view text, const word_list& names) {
    value = static_cast<Enum>(index_among(names, text));
}

/// Parses a number with a unit, and returns the value converted to `units[0]`. Each entry of
/// `units` is 1000 times as large as the previous entry. `example` is shown in the error message.
std::uint32_t quantity(std::string_view text, const word_list& units, const char* example) {
    std::istringstream in{std::string{text}};
    in.imbue(std::locale::classic());
    double value = -1;
    std::string unit;
    const bool has_number = static_cast<bool>(in >> value);
    std::getline(in, unit, '\0');
    const auto found = std::find(units.begin(), units.end(), normalised(unit));
    value *= std::pow(1000, found - units.begin());
    if (!has_number || found == units.end() || value < 0 || value > UINT32_MAX ||
        std::abs(value - std::round(value)) > 1e-3) {
        throw std::invalid_argument{'"' + std::string{text} +
                                    "\" is not a valid value; an example is " + example};
    }
    return static_cast<std::uint32_t>(std::llround(value));
}

void set_oscillator(config& settings, std::string_view text) {
    const bool bare = normalised(text).back() != 'z';
    settings.oscillator_hz =
        quantity(text, bare ? word_list{""} : word_list{"hz", "khz", "mhz"}, "350kHz");
}

void set_severities(config& settings, std::string_view text) {
    word_list names;
    for (const rule_info& info : rules()) {
        names.emplace_back(info.name);
    }
    std::map<rule, severity> severities = settings.severities;
    std::istringstream list{std::string{text}};
    for (std::string item; std::getline(list, item, ',');) {
        const std::size_t equals = item.find('=');
        if (equals == std::string::npos) {
            throw std::invalid_argument{
                '"' + item + "\" is not of the form RULE=SEVERITY, such as read-wait=off"};
        }
        const auto id = static_cast<rule>(index_among(names, item.substr(0, equals)));
        choose(severities[id], item.substr(equals + 1), {"off", "info", "warning", "error"});
    }
    settings.severities = severities;
}

struct setting {
    const char* name;
    void (*set)(config& settings, std::string_view text);
};

using text_view = std::string_view;

const setting settings_by_name[] = {
    {"oscillator_hz", set_oscillator},
    {"cycles_per_slot",
     [](config& to, text_view text) { to.cycles_per_slot = quantity(text, {""}, "256"); }},
    {"power_on_ram",
     [](config& to, text_view text) {
         choose(to.power_on_ram, text, {"zeros", "ones", "random"});
     }},
    {"seed", [](config& to, text_view text) { to.seed = quantity(text, {""}, "1"); }},
    {"severities", set_severities},
    {"sample_period",
     [](config& to, text_view text) {
         to.sample_period = picoseconds{quantity(text, {"ps", "ns", "us"}, "40ns")};
     }},
    {"level",
     [](config& to, text_view text) {
         choose(to.level, text, {"frames", "pins", "wires"});
     }},
    {"exact",
     [](config& to, text_view text) {
         to.exact = index_among({"false", "true", "0", "1"}, text) % 2 != 0;
     }},
    {"pacing",
     [](config& to, text_view text) {
         choose(to.pacing, text, {"datasheet", "host", "untimed"});
     }},
    {"bit_order",
     [](config& to, text_view text) {
         choose(to.bit_order, text, {"lsb_first", "msb_first"});
     }},
};

} // namespace

void config::set(std::string_view name, std::string_view text) {
    try {
        const setting& chosen = settings_by_name[index_among(names(), name)];
        if (!normalised(text).empty()) {
            chosen.set(*this, text);
        }
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument{"tm16xx setting " + std::string{name} + ": " + error.what()};
    }
}

std::vector<std::string> config::names() {
    word_list all;
    for (const setting& each : settings_by_name) {
        all.emplace_back(each.name);
    }
    return all;
}

} // namespace tm16xx
