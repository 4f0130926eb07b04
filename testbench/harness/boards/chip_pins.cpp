#include "harness/boards/chip_pins.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

chip_pins::pin chip_pins::find(std::string_view name) const {
    name = trim(name);
    std::optional<unsigned> chip;
    if (const auto dot = name.find('.'); dot != std::string_view::npos && has_prefixes_) {
        chip = chip_of(name.substr(0, dot));
        name.remove_prefix(dot + 1);
    }
    const std::string wanted = lower_case(name);
    std::vector<std::string> names;
    for (const pin& known : pinout_.pins) {
        if (lower_case(known.name) == wanted) {
            return {known.name, known.kind, known.line, chip};
        }
        names.push_back(known.name);
    }
    for (const pin& known : pinout_.aliases) {
        if (lower_case(known.name) == wanted) {
            return {known.name, known.kind, known.line, chip};
        }
    }
    if (chip_ == "tt1628" && wanted == "seg11") {
        throw user_error{
            "the tt1628's datasheet calls its shared pins SEG11 to SEG13, but board "
            "files name them after their bits in the display RAM; write SEG12 to SEG14"};
    }
    // If only the pin's number is wrong, the likely cause is the wrong chip and not a typing error.
    // The message then does not suggest a similar name.
    const auto letters = [](const std::string& text) {
        return lower_case(text.substr(0, text.find_last_not_of("0123456789") + 1));
    };
    const bool wrong_number = std::any_of(names.begin(), names.end(), [&](const auto& known) {
        return letters(known) == letters(wanted);
    });
    const auto nearest = wrong_number ? std::nullopt : nearest_word(name, names);
    throw user_error{fmt::format("the {} has no pin {}{} Its pins are {}", chip_, in_quotes(name),
                                 nearest ? "; did you mean " + in_quotes(*nearest) + "?" : ".",
                                 list_words(names))};
}

unsigned chip_pins::chip_of(std::string_view prefix) const {
    for (unsigned chip = 0; chip < chain_; ++chip) {
        if (lower_case(prefix) == fmt::format("u{}", chip + 1)) {
            return chip;
        }
    }
    throw user_error{fmt::format("there is no chip {}: with chain = {}, the last one is U{}",
                                 in_quotes(prefix), chain_, chain_)};
}

tm16xx::board::led chip_pins::led_between(const pin& a, const pin& b) const {
    const pin& segment = a.kind == role::segment ? a : b;
    const pin& grid = a.kind == role::segment ? b : a;
    if (segment.kind != role::segment || grid.kind != role::grid) {
        throw user_error{fmt::format("an LED goes between {}, not between {} and {}",
                                     pinout_.led_pins, a.name, b.name)};
    }
    if (a.chip && b.chip && a.chip != b.chip) {
        throw user_error{fmt::format("both pins of an LED must be on one chip, not on U{} and U{}",
                                     *a.chip + 1, *b.chip + 1)};
    }
    return {segment.line, grid.line, a.chip.value_or(b.chip.value_or(0))};
}

tm16xx::board::key chip_pins::key_between(const pin& a, const pin& b) const {
    const pin& input = a.kind == role::key_input ? a : b;
    const pin& scan = a.kind == role::key_input ? b : a;
    if (input.kind != role::key_input || scan.kind != pinout_.scan_role ||
        scan.line < pinout_.first_scan_line || scan.line >= pinout_.scan_lines) {
        throw user_error{fmt::format("a key goes between a K line and {}, not between {} and {}",
                                     pinout_.scan_pins, a.name, b.name)};
    }
    return {{}, input.line, scan.chip.value_or(0) * pinout_.scan_lines + scan.line};
}

} // namespace tm16sim
