#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

namespace {

using tm16xx::format_time;

const tm16xx::finding* finding_of(const run_record& run, tm16xx::rule id) {
    const auto found = std::find_if(run.findings.begin(), run.findings.end(),
                                    [id](const auto& each) { return each.rule == id; });
    return found == run.findings.end() ? nullptr : &*found;
}

/// A finding's first sentence, which has the cause. The advice follows it.
std::string cause_in(const tm16xx::finding& found) {
    const std::string sentence = found.message.substr(0, found.message.find(". "));
    return fmt::format("{} ({})", sentence.substr(0, sentence.find_last_not_of('.') + 1),
                       to_string(found.rule));
}

std::optional<std::string> first_cause(const run_record& run,
                                       std::initializer_list<tm16xx::rule> rules) {
    for (const tm16xx::rule id : rules) {
        if (const tm16xx::finding* found = finding_of(run, id)) {
            return cause_in(*found);
        }
    }
    return std::nullopt;
}

std::string why_off(const run_record& run) {
    using tm16xx::rule;
    if (const auto cause = first_cause(run, {rule::msb_first, rule::blanked_by_mode})) {
        return *cause;
    }
    if (run.turned_off && finding_of(run, rule::stb_per_byte) == nullptr) {
        const unsigned command = run.turned_off->written.front();
        return fmt::format(
            "it has been off since 0x{:02X} at {}, which is display-off; {}", command,
            format_time(run.turned_off->end),
            command == 0x80
                ? "the dimmest level is 0x88"
                : fmt::format("that brightness with the display on is 0x{:02X}", command | 8U));
    }
    if (const auto cause = first_cause(run, {rule::stb_per_byte, rule::stb_low_at_start,
                                             rule::dio_not_driven, rule::display_never_on})) {
        return *cause;
    }
    return "it is off, since no display-on command (0x88 to 0x8F) has come after the last power-on "
           "or change of mode";
}

std::string why_no_bit_shows(const run_record& run, const tm16xx::chip_state& state,
                             const tm16xx::chip_descriptor& chip) {
    using tm16xx::rule;
    unsigned segments = 0;
    std::vector<std::string> grids;
    for (unsigned grid = 0; grid < chip.grids; ++grid) {
        if (state.ram.word(grid) != 0) {
            segments |= state.ram.word(grid);
            grids.push_back(chip.grid_name(grid));
        }
    }
    if (segments == 0) {
        return first_cause(run, {rule::stb_per_byte, rule::msb_first, rule::fixed_address_burst,
                                 rule::dio_not_driven})
            .value_or(state.ram.written == 0 ? "it is on, but no data has been written to its RAM"
                                             : "it is on, but its RAM holds only zeros");
    }
    std::vector<std::string> lines;
    for (unsigned line = 0; segments >> line != 0; ++line) {
        if ((segments >> line & 1U) != 0) {
            lines.push_back((chip.segment_pins >> line & 1U) != 0 ? chip.segment_name(line)
                                                                  : fmt::format("bit {}", line));
        }
    }
    return fmt::format("the bits that are set are on lines that the board {} or the mode of {} "
                       "grids lacks: {} of {}",
                       run.board.name, state.control.grids, list_words(lines), list_words(grids));
}

std::string why_unlit(const run_record& run) {
    if (run.board.digits.empty() && run.board.indicators.empty()) {
        return "the board has no LED";
    }
    const bool loaded = run.state && (run.state->ram.written != 0 || run.state->control.display_on);
    if (run.frame_count == 0 && !loaded) {
        return run.crash ? "the firmware crashed before it sent a frame"
                         : first_cause(run, {tm16xx::rule::partial_byte})
                               .value_or("no frame has reached the chip");
    }
    if (run.state) {
        return run.state->control.display_on
                   ? why_no_bit_shows(run, *run.state, *run.chip.commands())
                   : why_off(run);
    }
    if (run.chain.empty()) {
        return "the device lights no LED";
    }
    const bool waits = std::any_of(run.chain.begin(), run.chain.end(), [](const auto& chip) {
        return chip.latch != chip.shift_register;
    });
    return waits ? "EN has not latched the bits that were last shifted in"
                 : "the latch turns on no segment together with a common that has an LED on it";
}

} // namespace

std::optional<std::string> why_dark(const run_record& run) {
    const tm16xx::picture& seen = run.picture;
    if (std::any_of(seen.digits.begin(), seen.digits.end(),
                    [](const auto& digit) { return digit.pattern != 0; }) ||
        std::any_of(seen.indicators.begin(), seen.indicators.end(),
                    [](const auto& led) { return led.lit; })) {
        return std::nullopt;
    }
    return "The display is dark: " + why_unlit(run) + '.';
}

} // namespace tm16sim
