// This file parses the text of a scenario into steps. docs/scenarios.md describes the language.
#include "harness/scenario/scenario.hpp"

#include "harness/io/error.hpp"
#include "harness/io/number_list.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "harness/scenario/step_words.hpp"

#include <tm16xx/frame.hpp>
#include <tm16xx/tc8168_chips.hpp>

#include <algorithm>
#include <limits>

namespace tm16sim {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t max_nesting = 32;
constexpr std::size_t max_ambiguity_notes = 5;
constexpr auto max_bounce = 1s;
constexpr auto max_clock_period = 1s;
constexpr auto default_blink_window = 5s;
constexpr std::uint32_t any_number = std::numeric_limits<std::uint32_t>::max();

bool parse_on_or_off(step_words& words) {
    return words.keyword("state", {"on", "off"}) == "on";
}

steps::read parse_read(step_words& words) {
    if (words.at_end()) {
        return {};
    }
    return {words.number("a number of bytes", 1, tm16xx::frame::max_bytes)};
}

steps::clock parse_clock(step_words& words) {
    const std::string typed = words.quantity("a frequency or a period");
    if (parse_decimal(typed, 0) > 0) {
        throw user_error{in_quotes(typed) + " has no unit; write a clock like 500kHz or 2us"};
    }
    const tm16xx::picoseconds period =
        ends_with(lower_case(typed), "hz")
            ? tm16xx::picoseconds{std::pico::den /
                                  static_cast<std::int64_t>(parse_frequency(typed))}
            : parse_duration(typed);
    if (period < 2ns || period > max_clock_period) {
        throw user_error{"the clock frequency must be between 1 Hz and 500 MHz"};
    }
    return {std::chrono::round<std::chrono::nanoseconds>(period)};
}

steps::shift parse_shift(step_words& words) {
    constexpr unsigned stages = tm16xx::tc8168_descriptor::stages;
    steps::shift shift;
    if (words.take("bits")) {
        const std::string digits = words.phrase("a sequence of zeros and ones");
        if (digits.find_first_not_of("01 _") != std::string::npos) {
            throw user_error{in_quotes(digits) + " is not a sequence of zeros and ones"};
        }
        for (const char digit : digits) {
            if (digit == '0' || digit == '1') {
                shift.bits.push_back(digit == '1');
            }
        }
        return shift;
    }
    for (const std::uint32_t word : words.numbers("an 18-bit word", stages)) {
        for (unsigned stage = stages; stage-- > 0;) {
            shift.bits.push_back((word >> stage & 1U) != 0);
        }
    }
    return shift;
}

steps::key parse_key(step_words& words, bool pressed) {
    steps::key key;
    key.name = words.word("a key");
    key.pressed = pressed;
    while (!words.at_end()) {
        const std::string clause = pressed ? words.keyword("word", {"for", "bounce", "seed"})
                                           : words.keyword("word", {"bounce", "seed"});
        if (clause == "for") {
            key.hold = words.duration();
        } else if (clause == "bounce") {
            key.bounce = words.duration();
        } else {
            key.seed = words.number("a seed", 0, any_number);
        }
    }
    if (key.bounce > max_bounce) {
        throw user_error{"a contact bounces for at most " + tm16xx::format_time(max_bounce)};
    }
    if (key.hold && key.bounce > *key.hold) {
        throw user_error{"the bounce is longer than the press"};
    }
    return key;
}

step_action parse_set(step_words& words) {
    const std::string pin = words.word("a pin");
    const std::string typed = words.quantity("low, high, released or a voltage");
    const std::string level = lower_case(typed);
    if (level == "low" || level == "high" || level == "released") {
        return steps::set_pin{pin,
                              level == "released" ? std::nullopt : std::optional{level == "high"}};
    }
    if (!ends_with(level, "v")) {
        throw user_error{in_quotes(typed) +
                         " is not low, high, released or a voltage such as 2.5V"};
    }
    return steps::set_voltage{pin, parse_voltage(typed)};
}

condition parse_brightness(step_words& words) {
    std::string typed = words.phrase("a brightness");
    typed.erase(std::remove(typed.begin(), typed.end(), ' '), typed.end());
    for (const unsigned sixteenths : {1U, 2U, 4U, 6U, 8U, 10U, 11U, 12U, 13U, 14U, 16U}) {
        // The TM1650's datasheet gives its brightness in eighths, so that form is accepted too.
        if (typed == std::to_string(sixteenths) + "/16" ||
            (sixteenths % 2 == 0 && typed == std::to_string(sixteenths / 2) + "/8")) {
            return conditions::duty{sixteenths};
        }
    }
    if (ends_with(typed, "%")) {
        const auto hundredths = parse_decimal(typed.substr(0, typed.size() - 1), 2);
        if (hundredths && *hundredths >= 0 && *hundredths <= 100 * 100) {
            return conditions::brightness{static_cast<double>(*hundredths) / 100};
        }
    }
    throw user_error{in_quotes(typed) +
                     " is not a brightness; write 1/16, 2/16, 4/16, or 10/16 to 14/16. For a "
                     "two-wire chip, you can also write 6/16, 8/16, 16/16, or 1/8 to 8/8. For a "
                     "TC8168, write a percentage such as 12.5%"};
}

conditions::ram parse_ram(step_words& words) {
    conditions::ram ram;
    if (words.take("at")) {
        std::string address = words.word("an address");
        if (ends_with(address, ":")) {
            address.pop_back();
        }
        const std::vector<std::uint8_t> bytes = parse_bytes(address);
        if (bytes.size() != 1) {
            throw user_error{in_quotes(address) + " is not one address"};
        }
        ram.address = bytes.front();
    }
    ram.bytes = words.bytes();
    return ram;
}

conditions::dots parse_dots(step_words& words) {
    conditions::dots dots;
    while (words.at_quoted_text()) {
        const std::string& row = dots.rows.emplace_back(ascii_forms(words.word("a row")));
        if (row.find_first_not_of("#.") != std::string::npos) {
            throw user_error{in_quotes(row) +
                             " is not a row of dots; write # for a lit dot and . for a dark dot"};
        }
    }
    if (dots.rows.empty()) {
        throw user_error{R"(each row of dots goes in quotes, as in expect dots "#..#" ".##.")"};
    }
    return dots;
}

// Parses the state that an expectation asks for. The parameters `on` and `off` give the words for
// the two states. Returns true for the first and false for the second. For "blinking", it sets
// `expect.how` and returns true, so that the expectation watches the "on" state come and go.
bool parse_state(step_words& words, steps::expect& expect, const char* on = "on",
                 const char* off = "off") {
    const std::string state = words.keyword("state", {on, off, "blinking"});
    if (state == "blinking") {
        expect.how = steps::expect::manner::blinking;
    }
    return state != off;
}

steps::expect parse_subject(step_words& words) {
    const std::string subject =
        words.keyword("expectation", {"text", "keys", "ram", "led", "display", "brightness",
                                      "blinking", "uart", "pin", "dots"});
    steps::expect expect;
    if (subject == "text") {
        expect.what = conditions::text{words.word("a text in quotes")};
    } else if (subject == "dots") {
        expect.what = parse_dots(words);
    } else if (subject == "keys") {
        expect.what = conditions::keys{words.bytes()};
    } else if (subject == "ram") {
        expect.what = parse_ram(words);
    } else if (subject == "led") {
        expect.what = conditions::led{words.word("an LED's name"), parse_state(words, expect)};
    } else if (subject == "pin") {
        expect.what =
            conditions::pin{words.word("a pin"), parse_state(words, expect, "high", "low")};
    } else if (subject == "display") {
        expect.what = conditions::display{parse_state(words, expect)};
    } else if (subject == "brightness") {
        expect.what = parse_brightness(words);
    } else if (subject == "blinking") {
        expect.what = conditions::text{};
        expect.how = steps::expect::manner::blinking;
    } else {
        expect.what = conditions::uart{words.word("a text in quotes")};
    }
    return expect;
}

steps::expect parse_expect(step_words& words) {
    using manner = steps::expect::manner;
    steps::expect expect = parse_subject(words);
    if (expect.how != manner::blinking && !words.at_end()) {
        const std::string clause = words.keyword("word", {"within", "for", "blinking"});
        if (clause == "blinking") {
            expect.how = manner::blinking;
        } else {
            expect.how = clause == "for" ? manner::throughout : manner::at_some_time;
            expect.window = words.duration();
        }
    }
    if (expect.how == manner::blinking) {
        std::optional<tm16xx::picoseconds> window;
        while (!words.at_end()) {
            const bool every = words.keyword("word", {"every", "within"}) == "every";
            (every ? expect.blink_period : window) = words.duration();
        }
        const auto period = expect.blink_period.value_or(0s);
        expect.window =
            window.value_or(std::max<tm16xx::picoseconds>(default_blink_window, 3 * period));
    }
    if (std::holds_alternative<conditions::uart>(expect.what) &&
        expect.how != manner::at_some_time) {
        throw user_error{R"(only "within" can follow "expect uart")"};
    }
    return expect;
}

step_action parse_action(step_words& words) {
    if (words.take("power-cycle") || words.take("power_cycle")) {
        return steps::power_cycle{};
    }
    const std::string verb =
        words.keyword("step", {"send", "read", "clock", "shift", "latch", "enable", "wait", "press",
                               "release", "power", "repeat", "end", "expect", "type", "set"});
    if (verb == "send") {
        return steps::send{words.bytes()};
    }
    if (verb == "read") {
        return parse_read(words);
    }
    if (verb == "clock") {
        return parse_clock(words);
    }
    if (verb == "shift") {
        return parse_shift(words);
    }
    if (verb == "latch") {
        return steps::latch{};
    }
    if (verb == "enable") {
        return steps::enable{parse_on_or_off(words)};
    }
    if (verb == "wait") {
        return steps::wait{words.duration()};
    }
    if (verb == "press" || verb == "release") {
        return parse_key(words, verb == "press");
    }
    if (verb == "power") {
        words.keyword("word", {"cycle"});
        return steps::power_cycle{};
    }
    if (verb == "repeat") {
        const steps::repeat repeat{words.number("a count", 1, any_number)};
        words.take("times");
        return repeat;
    }
    if (verb == "end") {
        return steps::end{};
    }
    if (verb == "type") {
        return steps::type{words.word("a text in quotes")};
    }
    if (verb == "set") {
        return parse_set(words);
    }
    return parse_expect(words);
}

// Updates `open_repeats`, which holds the line number of each `repeat` that still lacks its `end`.
void track_nesting(const scenario_step& step, std::vector<std::size_t>& open_repeats) {
    if (std::holds_alternative<steps::repeat>(step.action)) {
        if (open_repeats.size() == max_nesting) {
            throw user_error{"repeats are nested past the limit of " + std::to_string(max_nesting)};
        }
        open_repeats.push_back(step.line);
    } else if (std::holds_alternative<steps::end>(step.action)) {
        if (open_repeats.empty()) {
            throw user_error{R"(this "end" has no "repeat")"};
        }
        open_repeats.pop_back();
    }
}

} // namespace

std::vector<std::uint8_t> parse_bytes(std::string_view text) {
    const std::vector<std::uint32_t> values = parse_number_list(text, 8).values;
    return {values.begin(), values.end()};
}

scenario parse_scenario(std::string_view text, const std::string& file) {
    scenario parsed{file, {}};
    std::vector<std::size_t> open_repeats;
    for (std::size_t line = 1; !text.empty(); ++line) {
        const std::size_t length = std::min(text.find('\n'), text.size());
        try {
            step_words words{text.substr(0, length)};
            if (!words.at_end()) {
                parsed.steps.push_back({line, words.text(), parse_action(words)});
                words.finish();
                if (!words.ambiguity_note().empty() && parsed.notes.size() < max_ambiguity_notes) {
                    parsed.notes.push_back(file + ':' + std::to_string(line) + ": " +
                                           words.ambiguity_note());
                }
                track_nesting(parsed.steps.back(), open_repeats);
            }
        } catch (const user_error& error) {
            throw user_error{file, line, error.what()};
        }
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    if (!open_repeats.empty()) {
        throw user_error{file, open_repeats.back(), R"(this "repeat" has no "end")"};
    }
    if (parsed.steps.empty()) {
        throw user_error{file, "the scenario has no steps"};
    }
    return parsed;
}

} // namespace tm16sim
