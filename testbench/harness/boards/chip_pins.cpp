#include "harness/boards/chip_pins.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <tm16xx/tc8168_chips.hpp>

#include <algorithm>

namespace tm16sim {

std::vector<std::string> chip_names() {
    std::vector<std::string> names;
    const auto add_all = [&](const auto& chips) {
        for (const auto* chip : chips) {
            names.emplace_back(chip->name);
        }
    };
    add_all(tm16xx::chips::all);
    add_all(tm16xx::chips::all_tc8168);
    return names;
}

std::string chip_named(std::string_view name) {
    const std::vector<std::string> names = chip_names();
    const auto found = std::find(names.begin(), names.end(), lower_case(trim(name)));
    if (found == names.end()) {
        throw user_error{unknown_word("chip", name, names)};
    }
    return *found;
}

chip_pins::chip_pins(std::string chip, unsigned chain)
    : chip_{std::move(chip)}, chain_{chain}, is_tc8168_{tm16xx::chips::find(chip_) == nullptr} {
    if (is_tc8168_) {
        const tm16xx::tc8168_descriptor& package = *tm16xx::chips::find_tc8168(chip_);
        scan_lines_ = package.commons;
        add("D", role::segment, package.segments, 0);
        add("C", role::grid, package.commons, 0);
        add("K", role::key_input, tm16xx::tc8168_descriptor::max_key_lines, 1);
        return;
    }
    const tm16xx::chip_descriptor& family = *tm16xx::chips::find(chip_);
    scan_lines_ = family.keys.ks_lines;
    add("SEG", role::segment, family.last_segment(), 1);
    const auto missing = [&](const pin& seg) { return (family.segment_pins >> seg.line & 1) == 0; };
    pins_.erase(std::remove_if(pins_.begin(), pins_.end(), missing), pins_.end());
    add("GRID", role::grid, family.grids, 1);
    add("K", role::key_input, family.keys.k_lines, 1);
    add("KS", role::segment, family.keys.ks_lines, 1);
}

void chip_pins::add(const std::string& prefix, role kind, unsigned count, unsigned first_number) {
    for (unsigned line = 0; line < count; ++line) {
        pins_.push_back({prefix + std::to_string(first_number + line), kind, line, std::nullopt});
    }
}

chip_pins::pin chip_pins::find(std::string_view name) const {
    name = trim(name);
    std::optional<unsigned> chip;
    if (const auto dot = name.find('.'); dot != std::string_view::npos && is_tc8168_) {
        chip = chip_of(name.substr(0, dot));
        name.remove_prefix(dot + 1);
    }
    const std::string wanted = lower_case(name);
    std::vector<std::string> names;
    for (const pin& known : pins_) {
        if (lower_case(known.name) == wanted) {
            return {known.name, known.kind, known.line, chip};
        }
        names.push_back(known.name);
    }
    // A wrong number is more likely a wrong chip than a slip, so it gets no suggestion.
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
                                     is_tc8168_ ? "a D and a C pin" : "a SEG and a GRID pin",
                                     a.name, b.name)};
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
    if (input.kind != role::key_input || scan.kind != (is_tc8168_ ? role::grid : role::segment) ||
        scan.line >= scan_lines_) {
        throw user_error{
            fmt::format("a key goes between a K line and {}, not between {} and {}",
                        is_tc8168_ ? "a C pin" : fmt::format("one of KS1 to KS{}", scan_lines_),
                        a.name, b.name)};
    }
    return {{}, input.line, scan.chip.value_or(0) * scan_lines_ + scan.line};
}

} // namespace tm16sim
