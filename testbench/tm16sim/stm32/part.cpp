// This file parses STM32 part numbers, pin names and UART names from the command line.

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/stm32/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstring>
#include <optional>

namespace tm16sim::stm32 {

namespace {

std::array<const series*, 3> all_series() {
    return {&series_f0(), &series_f1(), &series_f4()};
}

/// Returns the flash size that a part number encodes, such as 64 KiB for the "8" of STM32F103C8. If
/// the part number has no size code, returns the largest size of the series.
std::uint32_t flash_kib_of(std::string_view name, const series& family) {
    constexpr std::string_view codes = "468BCDEFGHI";
    constexpr std::array<std::uint32_t, 11> sizes{16,  32,  64,   128,  256, 384,
                                                  512, 768, 1024, 1536, 2048};
    const std::size_t code = name.size() > 10 ? codes.find(name[10]) : std::string_view::npos;
    return code < sizes.size() ? sizes.at(code) : family.flash_size >> 10U;
}

/// Returns advice if `name` is another manufacturer's clone of an STM32 that is modelled.
std::optional<std::string> advice_on_clone(const std::string& name) {
    for (const char* maker : {"GD32F", "CH32F", "APM32F", "CKS32F", "CS32F", "HK32F", "AIR32F"}) {
        const std::string rest = starts_with(name, maker) ? name.substr(std::strlen(maker)) : "";
        for (const series* family : all_series()) {
            const auto& lines = family->lines;
            if (std::find(lines.begin(), lines.end(), rest.substr(0, 3)) != lines.end()) {
                return fmt::format("It is a clone of the STM32F{}, so try --mcu stm32f{}. Firmware "
                                   "that uses the clone's own features, such as a faster clock, "
                                   "will run differently.",
                                   rest.substr(0, 3), printable(lower_case(rest.substr(0, 5))));
            }
        }
    }
    return std::nullopt;
}

/// Returns true if the series has RAM just below `top`. The stack grows downwards, so a valid
/// initial stack pointer may point just past the end of a RAM.
bool has_stack_below(const series& family, std::uint32_t top) {
    return std::any_of(family.rams.begin(), family.rams.end(),
                       [top](const series::region& ram) { return top - 1 - ram.base < ram.size; });
}

} // namespace

part part::named(std::string_view text) {
    std::string name{trim(text)};
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
    if (starts_with(name, "F")) {
        name.insert(0, "STM32");
    }
    for (const series* family : all_series()) {
        for (const std::string_view line : family->lines) {
            if (starts_with(name, fmt::format("STM32F{}", line))) {
                return {family, name, std::string{line}, flash_kib_of(name, *family)};
            }
        }
    }
    throw user_error{fmt::format("--mcu: there is no model of {}. {}", in_quotes(text),
                                 advice_on_clone(name).value_or(choices()))};
}

std::string part::choices() {
    std::string text = "Give a part number, such as --mcu stm32f103c8. These series are modelled:";
    for (const series* family : all_series()) {
        text += fmt::format(" {} (F{}).", family->name, fmt::join(family->lines, ", F"));
    }
    return text;
}

std::uint32_t part::flash_page_bytes() const {
    const bool large_line = line == "105" || line == "107" || (line >= "070" && line < "100");
    return large_line || flash_kib > 128 ? 2048 : 1024;
}

mcu_pin part::pin(std::string_view text) const {
    const std::string given = lower_case(trim(text));
    for (char port = 'A'; port <= family->last_port; ++port) {
        for (unsigned bit = 0; bit < 16; ++bit) {
            const std::string known = lower_case(mcu_pin{port, bit}.name());
            if (given == known || given == known.substr(1)) {
                return {port, bit};
            }
        }
    }
    throw user_error{fmt::format("{} is not a pin of the {}, which has PA0 to P{}15",
                                 in_quotes(text), family->name, family->last_port)};
}

// The manuals call some ports UART and others USART. The user may write either word for any port.
std::string part::uart(std::string_view text) const {
    const std::string given = lower_case(trim(text));
    std::vector<std::string> names;
    for (const block& place : family->blocks) {
        if (place.make == usart_f0 || place.make == usart_f1) {
            const std::string number{names.emplace_back(place.name).back()};
            if (given == "usart" + number || given == "uart" + number || given == number) {
                return place.name;
            }
        }
    }
    throw user_error{"--uart: " + unknown_word("UART", text, names)};
}

std::string part::advice_on_stack(std::uint32_t top) const {
    if (has_stack_below(*family, top)) {
        return "";
    }
    std::string text = fmt::format(". The initial stack pointer, {:#010x}, is outside the RAM of "
                                   "any {}, so --mcu probably names the wrong part",
                                   top, family->name);
    for (const series* other : all_series()) {
        if (has_stack_below(*other, top)) {
            text += fmt::format("; an {} has RAM there", other->name);
        }
    }
    return text;
}

} // namespace tm16sim::stm32
