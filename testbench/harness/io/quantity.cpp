#include "harness/io/quantity.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <string>

namespace tm16sim {
namespace {

/// A unit, whose size is `factor` * 10^`exponent` base units. For times, the base unit is 1 ps.
struct unit {
    std::string_view name;
    int exponent = 0;
    std::uint32_t factor = 1;
};

// Microseconds appear with both the micro sign (U+00B5) and the Greek mu (U+03BC), because the two
// look alike and keyboards produce either.
constexpr std::array time_units{
    unit{"fs", -3},         unit{"ps", 0},          unit{"psec", 0},      unit{"picosecond", 0},
    unit{"皮秒", 0},        unit{"ns", 3},          unit{"nsec", 3},      unit{"nanosecond", 3},
    unit{"nanos", 3},       unit{"纳秒", 3},        unit{"us", 6},        unit{"\u00B5s", 6},
    unit{"\u03BCs", 6},     unit{"usec", 6},        unit{"\u00B5sec", 6}, unit{"\u03BCsec", 6},
    unit{"microsecond", 6}, unit{"micros", 6},      unit{"微秒", 6},      unit{"ms", 9},
    unit{"msec", 9},        unit{"millisecond", 9}, unit{"millis", 9},    unit{"毫秒", 9},
    unit{"s", 12},          unit{"sec", 12},        unit{"second", 12},   unit{"秒", 12},
    unit{"min", 12, 60},    unit{"minute", 12, 60}, unit{"h", 12, 3600},  unit{"hour", 12, 3600},
    unit{"d", 12, 86400}};

constexpr std::array frequency_units{unit{"", 0}, unit{"hz", 0}, unit{"khz", 3}, unit{"mhz", 6},
                                     unit{"ghz", 9}};

// Returns the unit with this name, or null. A name of three or more letters may have a plural "s".
template <typename Units>
const unit* find_unit(std::string_view name, const Units& units) {
    const auto found = std::find_if(units.begin(), units.end(), [name](const unit& each) {
        return each.name == name || (each.name.size() > 2 && ends_with(name, "s") &&
                                     each.name == name.substr(0, name.size() - 1));
    });
    return found == units.end() ? nullptr : &*found;
}

template <typename Units>
std::optional<std::int64_t> parse_with_unit(std::string_view text, const Units& units) {
    const std::string lower = lower_case(trim(ascii_forms(text)));
    const std::string_view all = lower;
    const std::size_t number_end = std::min(all.find_first_not_of("0123456789.+-e"), all.size());
    const unit* found = find_unit(trim(all.substr(number_end)), units);
    return found == nullptr
               ? std::nullopt
               : parse_decimal(all.substr(0, number_end), found->exponent, found->factor);
}

// Rewrites the notation of schematics, in which a letter replaces the decimal point. For example,
// "3V3" becomes "3.3v" and "4k7" becomes "4.7k".
std::string with_decimal_point(std::string_view text, char letter) {
    std::string lower = lower_case(trim(text));
    const std::size_t at = lower.find(letter);
    if (at != std::string::npos &&
        parse_integer<unsigned>(std::string_view{lower}.substr(at + 1))) {
        lower[at] = '.';
        lower += letter;
    }
    return lower;
}

// Removes a leading sign from `text`. Returns true if the sign was a minus.
bool take_sign(std::string_view& text) {
    const bool minus = starts_with(text, "-");
    text.remove_prefix(minus || starts_with(text, "+") ? 1 : 0);
    return minus;
}

std::optional<int> parse_exponent(std::string_view text) {
    const bool minus = take_sign(text);
    const auto size = parse_integer<std::uint8_t>(text);
    return size ? std::optional{minus ? -*size : +*size} : std::nullopt;
}

} // namespace

std::optional<std::int64_t> parse_decimal(std::string_view text, int exponent,
                                          std::uint32_t factor) {
    constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
    constexpr __int128_t enough_digits = __int128_t{largest} * 1'000'000;

    const bool minus = take_sign(text);
    __int128_t value = 0;
    bool has_digit = false;
    bool after_point = false;
    for (; !text.empty(); text.remove_prefix(1)) {
        const char c = text.front();
        if (c == '.' && !after_point) {
            after_point = true;
        } else if (c < '0' || c > '9') {
            break;
        } else if (value < enough_digits) {
            has_digit = true;
            value = value * 10 + (c - '0');
            exponent -= after_point ? 1 : 0;
        } else {
            exponent += after_point ? 0 : 1;
        }
    }
    if (!text.empty()) {
        const auto written = parse_exponent(text.substr(1));
        if (!written || (text.front() != 'e' && text.front() != 'E')) {
            return std::nullopt;
        }
        exponent += *written;
    }
    if (!has_digit) {
        return std::nullopt;
    }

    value *= factor;
    for (; exponent > 0 && value < largest; --exponent) {
        value *= 10;
    }
    for (; exponent < 0; ++exponent) {
        value = (value + (exponent == -1 ? 5 : 0)) / 10;
    }
    const auto size = static_cast<std::int64_t>(std::min<__int128_t>(value, largest));
    return minus ? -size : size;
}

std::optional<int> time_unit_exponent(std::string_view name) {
    const unit* found = find_unit(name, time_units);
    return found != nullptr && found->factor == 1 ? std::optional{found->exponent} : std::nullopt;
}

std::optional<tm16xx::picoseconds> parse_time(std::string_view text) {
    const auto count = parse_with_unit(text, time_units);
    return count ? std::optional{tm16xx::picoseconds{*count}} : std::nullopt;
}

tm16xx::picoseconds parse_duration(std::string_view text) {
    const auto count = trim(text) == "0" ? 0 : parse_with_unit(text, time_units);
    if (!count || *count < 0) {
        throw user_error{in_quotes(text) + " is not a duration; write a number and a unit (ns, us, "
                                           "ms, s, min or h), such as 200ms or 1.5s"};
    }
    if (*count > max_simulated_time.count()) {
        throw user_error{in_quotes(text) + " is past the limit of 30 days of simulated time"};
    }
    return tm16xx::picoseconds{*count};
}

std::uint64_t parse_frequency(std::string_view text) {
    const auto hertz = parse_with_unit(text, frequency_units);
    if (!hertz) {
        throw user_error{in_quotes(text) + " is not a frequency; write a number and a unit (Hz, "
                                           "kHz, MHz or GHz), such as 16MHz"};
    }
    if (*hertz < 1 || *hertz > std::pico::den) {
        throw user_error{in_quotes(text) + " is outside the range of 1 Hz to 1000 GHz"};
    }
    return static_cast<std::uint64_t>(*hertz);
}

double parse_voltage(std::string_view text) {
    constexpr std::array units{unit{"v", 6}, unit{"mv", 3}};
    const auto microvolts = parse_with_unit(with_decimal_point(text, 'v'), units);
    if (!microvolts || *microvolts < 0 || *microvolts > 50'000'000) {
        throw user_error{in_quotes(text) + " is not a voltage from 0V to 50V, such as 2.5V"};
    }
    return static_cast<double>(*microvolts) / 1e6;
}

double parse_resistance(std::string_view text) {
    constexpr std::array units{unit{"", 0}, unit{"r", 0}, unit{"k", 3}, unit{"m", 6}};
    const std::string lower = lower_case(trim(text));
    std::string_view bare = lower;
    for (const std::string_view name : {"ohms", "ohm", "\u03A9", "\u2126"}) {
        bare.remove_suffix(ends_with(bare, name) ? name.size() : 0);
    }
    const auto ohms = parse_with_unit(with_decimal_point(bare, 'k'), units);
    if (!ohms || *ohms < 100 || *ohms > 10'000'000) {
        throw user_error{in_quotes(text) +
                         " is not a resistance from 100 ohms to 10M, such as 10k"};
    }
    return static_cast<double>(*ohms);
}

double parse_capacitance(std::string_view text) {
    constexpr std::array units{unit{"pf", 3}, unit{"p", 3},       unit{"nf", 6},     unit{"n", 6},
                               unit{"uf", 9}, unit{"\u00B5f", 9}, unit{"\u03BCf", 9}};
    const auto femtofarads = parse_with_unit(text, units);
    if (!femtofarads || *femtofarads < 0 || *femtofarads > 1'000'000'000) {
        throw user_error{in_quotes(text) + " is not a capacitance from 0pF to 1uF, such as 100pF"};
    }
    return static_cast<double>(*femtofarads) / 1e15;
}

} // namespace tm16sim
