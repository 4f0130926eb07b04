#include "harness/scenario/judge.hpp"

#include "harness/io/encoding.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tm16sim {
namespace {

// The relative tolerance of `expect brightness N%`. A tolerance is needed because the brightness is
// averaged over a short time, and so depends on the phase of the multiplexing.
constexpr double brightness_tolerance = 0.1;

std::string on_or_off(bool on) {
    return on ? "on" : "off";
}

/// A visitor that formats the expected value of a condition for a message.
struct condition_in_words {
    std::string operator()(const conditions::text& c) const { return in_quotes(c.text); }
    std::string operator()(const conditions::dots& c) const {
        return fmt::format("\"{}\"", fmt::join(c.rows, "\" \""));
    }
    std::string operator()(const conditions::keys& c) const { return hex_bytes(c.bytes); }
    std::string operator()(const conditions::ram& c) const { return hex_bytes(c.bytes); }
    std::string operator()(const conditions::led& c) const { return on_or_off(c.lit); }
    std::string operator()(const conditions::display& c) const { return on_or_off(c.on); }
    std::string operator()(const conditions::uart& c) const { return in_quotes(c.text); }
    std::string operator()(const conditions::pin& c) const { return c.high ? "high" : "low"; }
    std::string operator()(const conditions::duty& c) const {
        return fmt::format("{}/16", c.sixteenths);
    }
    std::string operator()(const conditions::brightness& c) const {
        return fmt::format("{:.3g}%", c.percent);
    }
};

} // namespace

bool shows_text(const tm16xx::picture& picture, std::string_view text) {
    constexpr std::string_view degree_sign = "\u00B0";
    constexpr unsigned point_bit = 0x80;
    for (std::size_t digit = 0; digit < picture.digits.size(); ++digit) {
        char character = ' ';
        if (starts_with(text, degree_sign)) {
            character = '*'; // The seven-segment font uses '*' for the degree sign.
            text.remove_prefix(degree_sign.size());
        } else if (!text.empty() && text.front() != '.') {
            character = text.front();
            text.remove_prefix(1);
        }
        const bool point = starts_with(text, ".");
        text.remove_prefix(point ? 1 : 0);
        if (((picture.digits[digit].pattern & point_bit) != 0) != point ||
            !picture.shows(digit, character)) {
            return false;
        }
    }
    return trim(text).empty();
}

bool judge::holds(const condition& what) {
    return std::visit([this](const auto& wanted) { return this->test(wanted); }, what);
}

std::string judge::expected(const condition& what) {
    return std::visit(condition_in_words{}, what);
}

std::string judge::actual(const condition& what) {
    return std::visit([this](const auto& wanted) { return this->found(wanted); }, what);
}

bool judge::test(const conditions::text& wanted) {
    const tm16xx::picture picture = watched_.picture();
    // `expect blinking` uses an empty text to ask whether the whole display is dark, so an empty
    // text also requires all dots of the matrices to be dark.
    const auto has_lit_dot = [](const std::string& row) { return row.find('#') != row.npos; };
    const std::vector<std::string> dots =
        wanted.text.empty() ? tm16xx::dot_rows(picture) : std::vector<std::string>{};
    return shows_text(picture, wanted.text) && std::none_of(dots.begin(), dots.end(), has_lit_dot);
}

std::string judge::found(const conditions::text&) {
    return in_quotes(watched_.picture().text);
}

bool judge::test(const conditions::dots& wanted) {
    return tm16xx::dot_rows(watched_.picture()) == wanted.rows;
}

std::string judge::found(const conditions::dots&) {
    return expected(conditions::dots{tm16xx::dot_rows(watched_.picture())});
}

bool judge::test(const conditions::keys& wanted) {
    const std::vector<std::uint8_t>& read = watched_.key_bytes();
    return wanted.bytes.size() <= read.size() &&
           std::equal(wanted.bytes.begin(), wanted.bytes.end(), read.begin());
}

std::string judge::found(const conditions::keys&) {
    return watched_.key_bytes().empty() ? "no key read so far" : hex_bytes(watched_.key_bytes());
}

bool judge::test(const conditions::ram& wanted) {
    const tm16xx::ram_contents ram = watched_.state()->ram;
    return std::equal(wanted.bytes.begin(), wanted.bytes.end(), ram.bytes.begin() + wanted.address);
}

std::string judge::found(const conditions::ram& wanted) {
    const tm16xx::ram_contents ram = watched_.state()->ram;
    const auto* first = ram.bytes.data() + wanted.address;
    return hex_bytes({first, first + wanted.bytes.size()});
}

bool judge::is_lit(const std::string& led) {
    const tm16xx::picture picture = watched_.picture();
    return std::any_of(picture.indicators.begin(), picture.indicators.end(), [&](const auto& one) {
        return one.lit && lower_case(one.name) == lower_case(led);
    });
}

bool judge::test(const conditions::led& wanted) {
    return is_lit(wanted.name) == wanted.lit;
}

std::string judge::found(const conditions::led& wanted) {
    return on_or_off(is_lit(wanted.name));
}

bool judge::test(const conditions::display& wanted) {
    return watched_.state()->control.display_on == wanted.on;
}

std::string judge::found(const conditions::display&) {
    return on_or_off(watched_.state()->control.display_on);
}

bool judge::test(const conditions::duty& wanted) {
    const tm16xx::display_control control = watched_.state()->control;
    return control.display_on && control.duty_sixteenths == wanted.sixteenths;
}

std::string judge::found(const conditions::duty&) {
    const tm16xx::display_control control = watched_.state()->control;
    return control.display_on ? expected(conditions::duty{control.duty_sixteenths}) : "display off";
}

double judge::brightest_percent() {
    float brightest = 0;
    for (const tm16xx::picture::light& led : tm16xx::lights_of(watched_.picture())) {
        brightest = std::max(brightest, led.brightness);
    }
    return 100.0 * brightest;
}

bool judge::test(const conditions::brightness& wanted) {
    return std::abs(brightest_percent() - wanted.percent) <= brightness_tolerance * wanted.percent;
}

std::string judge::found(const conditions::brightness&) {
    return expected(conditions::brightness{brightest_percent()});
}

bool judge::test(const conditions::uart& wanted) {
    const std::string_view fresh = watched_.uart_from(uart_searched_);
    const std::string in_gbk = is_ascii(wanted.text) ? "" : encoded_as_gbk(wanted.text);
    for (const std::string* form : {&wanted.text, &in_gbk}) {
        if (const std::size_t at = fresh.find(*form);
            at != std::string_view::npos && (form != &in_gbk || !in_gbk.empty())) {
            uart_used_ = watched_.uart_count() - (fresh.size() - at - form->size());
            return true;
        }
    }
    // The last bytes of the output may be the start of a match, so the next search includes them.
    uart_searched_ =
        watched_.uart_count() - std::min(fresh.size(), std::max(wanted.text.size(), in_gbk.size()));
    return false;
}

std::string judge::found(const conditions::uart&) {
    constexpr std::size_t longest = 48;
    const std::string_view unused = watched_.uart_from(uart_used_);
    if (unused.size() > longest) {
        return "... " + in_quotes(unused.substr(unused.size() - longest));
    }
    return unused.empty() ? "no new output" : in_quotes(with_gbk_decoded(unused));
}

} // namespace tm16sim
