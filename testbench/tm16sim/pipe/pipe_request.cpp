// Parses the lines that a client sends to `tm16sim pipe`. docs/pipe.md describes the protocol.

#include "tm16sim/pipe/pipe_request.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace tm16sim {
namespace {

using verb = pipe_request::verb;

struct verb_syntax {
    std::string_view name;
    verb action;
    std::string_view example; ///< An example argument. It is empty if the verb needs no argument.
};

constexpr std::array<verb_syntax, 17> verbs{{
    {"pins", verb::pins, "01u"},
    {"dio?", verb::ask_dio, ""},
    {"k?", verb::ask_k, ""},
    {"select", verb::select, ""},
    {"exchange?", verb::exchange, "8F"},
    {"deselect", verb::deselect, ""},
    {"start", verb::start, ""},
    {"write?", verb::write, "48"},
    {"read?", verb::read, "nack"},
    {"stop", verb::stop, ""},
    {"clock", verb::clock, "500kHz"},
    {"press", verb::press, "S1"},
    {"release", verb::release, "S1"},
    {"wait", verb::wait, ""},
    {"text?", verb::ask_text, ""},
    {"report?", verb::ask_report, ""},
    {"wires?", verb::ask_wires, ""},
}};

bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\r';
}

// This function runs for millions of lines. For speed, it removes only ASCII white space, whereas
// trim() also knows Unicode spaces.
std::string_view without_blanks(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_blank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string_view take_word(std::string_view& rest) {
    std::size_t length = 0;
    while (length < rest.size() && !is_blank(rest[length])) {
        ++length;
    }
    const std::string_view word = rest.substr(0, length);
    rest = without_blanks(rest.substr(length));
    return word;
}

tm16xx::picoseconds time_of(std::string_view word) {
    constexpr auto latest = max_simulated_time / std::chrono::nanoseconds{1};
    const auto count = parse_integer<std::int64_t>(word);
    if (count && *count >= 0 && *count <= latest) {
        return std::chrono::nanoseconds{*count};
    }
    if (word.find_first_not_of("0123456789") == std::string_view::npos) {
        throw user_error{in_quotes(word) + " is past the limit of 30 days of simulated time; "
                                           "count the nanoseconds from the start of the run"};
    }
    throw user_error{in_quotes(word) + " is not a time. A line starts with a whole number of "
                                       "nanoseconds, as in \"1000 pins 01u\""};
}

const verb_syntax& verb_of(std::string_view word) {
    if (word == verbs.front().name) {
        return verbs.front();
    }
    const std::string wanted = lower_case(word);
    for (const verb_syntax& known : verbs) {
        if (known.name == wanted) {
            return known;
        }
    }
    std::vector<std::string> names;
    names.reserve(verbs.size());
    for (const verb_syntax& known : verbs) {
        names.emplace_back(known.name);
    }
    throw user_error{word.empty() ? "a verb must follow the time: " + list_words(names)
                                  : unknown_word("verb", word, names)};
}

tm16xx::drive drive_of(char level, std::string_view all) {
    switch (level) {
    case '0':
        return tm16xx::drive::low;
    case '1':
        return tm16xx::drive::high;
    case 'z':
    case 'Z':
        return tm16xx::drive::released;
    case 'u':
    case 'U':
        return tm16xx::drive::pulled_up;
    default:
        throw user_error{in_quotes(all) + " is not a sequence of the levels 0, 1, z and u"};
    }
}

void read_pins(std::string_view levels, pipe_request& request) {
    if (levels.size() < 2 || levels.size() > module_row::max_modules + 2) {
        throw user_error{fmt::format("{} has the wrong length: pins takes one level for each of up "
                                     "to {} STB lines, then one for CLK and one for DIO",
                                     in_quotes(levels), module_row::max_modules)};
    }
    request.strobes = levels.size() - 2;
    for (std::size_t n = 0; n < request.strobes; ++n) {
        request.pins.strobes[n] = drive_of(levels[n], levels);
    }
    request.pins.clock = drive_of(levels[request.strobes], levels);
    request.pins.data = drive_of(levels.back(), levels);
}

std::uint32_t byte_of(std::string_view word) {
    const bool has_prefix = starts_with(word, "0x") || starts_with(word, "0X");
    const std::string_view digits = word.substr(has_prefix ? 2 : 0);
    std::uint8_t byte = 0;
    const char* const end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, byte, 16);
    if (result.ec != std::errc{} || result.ptr != end || digits.size() > 2) {
        throw user_error{in_quotes(word) + " is not one byte in hexadecimal, such as 8F"};
    }
    return byte;
}

std::uint32_t module_of(std::string_view word) {
    const auto number = word.empty() ? 1 : parse_integer<std::uint32_t>(word).value_or(0);
    if (number < 1 || number > module_row::max_modules) {
        throw user_error{fmt::format("{} is not the number of a module, from 1 to {}",
                                     in_quotes(word), module_row::max_modules)};
    }
    return number - 1;
}

std::uint32_t clock_period_of(std::string_view text) {
    const std::uint64_t hertz = parse_frequency(text);
    if (hertz > 500'000'000) {
        throw user_error{"the clock has to be from 1 Hz to 500 MHz"};
    }
    return static_cast<std::uint32_t>((std::nano::den + hertz / 2) / hertz);
}

std::string_view without_quotes(std::string_view name) {
    const bool quoted = name.size() > 2 && name.front() == '"' && name.back() == '"';
    return quoted ? name.substr(1, name.size() - 2) : name;
}

} // namespace

bool pipe_request::is_question() const {
    return std::any_of(verbs.begin(), verbs.end(), [this](const verb_syntax& known) {
        return known.action == action && known.name.back() == '?';
    });
}

std::optional<pipe_request> parse_pipe_request(std::string_view line) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (line.substr(0, byte_order_mark.size()) == byte_order_mark) {
        line.remove_prefix(byte_order_mark.size());
    }
    std::string_view rest = without_blanks(line);
    if (rest.empty() || rest.front() == '#') {
        return std::nullopt;
    }
    if (rest.find('\0') != std::string_view::npos) {
        throw user_error{"the line has a zero byte; the pipe takes ASCII or UTF-8, and not UTF-16"};
    }
    if (rest.find('\r') != std::string_view::npos) {
        throw user_error{"the line has a carriage return inside; a line has to end in a line feed"};
    }
    pipe_request request;
    request.time = time_of(take_word(rest));
    const verb_syntax& syntax = verb_of(take_word(rest));
    request.action = syntax.action;
    if (rest.empty() && !syntax.example.empty()) {
        throw user_error{
            fmt::format("{0} needs an argument, as in \"{0} {1}\"", syntax.name, syntax.example)};
    }
    switch (request.action) {
    case verb::pins:
        read_pins(rest, request);
        break;
    case verb::select:
        request.number = module_of(rest);
        break;
    case verb::exchange:
    case verb::write:
        request.number = byte_of(rest);
        break;
    case verb::read:
        request.acknowledges = lower_case(rest) == "ack";
        if (!request.acknowledges && lower_case(rest) != "nack") {
            throw user_error{unknown_word("ninth bit", rest, {"ack", "nack"})};
        }
        break;
    case verb::clock:
        request.number = clock_period_of(rest);
        break;
    case verb::press:
    case verb::release:
        request.key = without_quotes(rest);
        break;
    default:
        if (!rest.empty()) {
            throw user_error{fmt::format("{} takes no argument, but {} follows it", syntax.name,
                                         in_quotes(rest))};
        }
    }
    return request;
}

bool is_start_of_request(std::string_view line, std::size_t strobes,
                         const std::vector<std::string>& keys) {
    std::string_view rest = without_blanks(line);
    if (!parse_integer<std::uint64_t>(take_word(rest))) {
        return false;
    }
    const std::string word = lower_case(take_word(rest));
    if (rest.empty()) {
        return std::any_of(verbs.begin(), verbs.end(), [&](const verb_syntax& known) {
            return starts_with(known.name, word) && (known.name != word || !known.example.empty());
        });
    }
    if (word == "press" || word == "release") {
        const std::string typed = lower_case(rest);
        bool begins_a_key = false;
        for (const std::string& key : keys) {
            if (lower_case(key) == typed) {
                return false;
            }
            begins_a_key = begins_a_key || starts_with(lower_case(key), typed);
        }
        return begins_a_key;
    }
    return (word == "pins" && rest.size() < strobes + 2 &&
            rest.find_first_not_of("01zZuU") == std::string_view::npos) ||
           ((word == "exchange?" || word == "write?") && lower_case(rest) == "0x") ||
           (word == "read?" &&
            (starts_with("ac", lower_case(rest)) || starts_with("nac", lower_case(rest))));
}

} // namespace tm16sim
