#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "harness/reports/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <cctype>

namespace tm16sim {

namespace {

/// What some wiring makes of the RAM.
struct reading {
    std::string text;
    std::size_t lit_digits = 0;
    std::size_t odd_digits = 0; ///< Lit, and no numeral, letter or usual sign.
    std::size_t lit_leds = 0;

    void add(unsigned pattern) {
        const char shown = tm16xx::character_of(static_cast<std::uint8_t>(pattern));
        text += shown;
        text += pattern >= 0x80 ? "." : "";
        lit_digits += shown != ' ' ? 1 : 0;
        odd_digits += std::isalnum(static_cast<unsigned char>(shown)) != 0 ||
                              std::string_view{" -*"}.find(shown) != std::string_view::npos
                          ? 0
                          : 1;
        lit_leds += std::bitset<8>{pattern}.count();
    }

    bool is_legible() const { return lit_digits >= 2 && odd_digits == 0; }
    std::size_t numerals() const {
        return static_cast<std::size_t>(
            std::count_if(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; }));
    }
};

reading read_through(const std::vector<tm16xx::board::digit>& digits,
                     const tm16xx::ram_contents& ram) {
    reading found;
    for (const tm16xx::board::digit& digit : digits) {
        unsigned pattern = 0;
        for (unsigned segment = 0; segment < digit.size(); ++segment) {
            if (const auto& led = digit[segment];
                led && led->grid < tm16xx::chip_descriptor::max_grids) {
                pattern |= (ram.word(led->grid) >> led->segment & 1U) << segment;
            }
        }
        found.add(pattern);
    }
    return found;
}

bool has_common_anodes(const std::vector<tm16xx::board::digit>& digits) {
    return !digits.empty() && digits.front()[0].value_or(tm16xx::board::led{}).grid !=
                                  digits.front()[1].value_or(tm16xx::board::led{}).grid;
}

/// Each change, in words, with what would then be read.
std::vector<std::pair<std::string, reading>> other_readings(const run_record& run,
                                                            const tm16xx::ram_contents& ram) {
    std::vector<std::pair<std::string, reading>> found;
    std::vector<board_summary> boards = builtin_boards();
    std::stable_partition(boards.begin(), boards.end(),
                          [&](const board_summary& each) { return each.chip == run.chip.name(); });
    for (const board_summary& each : boards) {
        try {
            const auto digits = choose_board(run.chip.name(), each.name).board.digits;
            found.emplace_back(has_common_anodes(digits) != has_common_anodes(run.board.digits)
                                   ? "with SEG and GRID exchanged, as on --board " + each.name + ","
                                   : "on --board " + each.name,
                               read_through(digits, ram));
        } catch (const user_error&) {
            continue; // It needs pins that this chip lacks.
        }
    }
    std::vector<tm16xx::board::digit> digits = run.board.digits;
    for (tm16xx::board::digit& digit : digits) {
        for (auto& led : digit) {
            led = led ? std::optional{tm16xx::board::led{led->grid, led->segment}} : std::nullopt;
        }
    }
    found.emplace_back("with SEG and GRID exchanged", read_through(digits, ram));
    digits = run.board.digits;
    for (tm16xx::board::digit& digit : digits) {
        std::reverse(digit.begin(), digit.end());
    }
    found.emplace_back("with the bits of each data byte in the other order",
                       read_through(digits, ram));
    return found;
}

// A glyph at an odd address has bits past the last SEG pin.
std::optional<std::string> note_on_odd_addresses(const tm16xx::ram_contents& ram,
                                                 const tm16xx::chip_descriptor& chip) {
    reading in_a_row;
    bool lost = false;
    for (unsigned address = 0; address < chip.ram_bytes(); ++address) {
        in_a_row.add(ram.bytes[address]);
        // All ones is a line that nothing drove.
        lost = lost || (address % 2 != 0 && ram.bytes[address] != 0xFF &&
                        (ram.bytes[address] << 8U & ~chip.segment_pins) != 0);
    }
    if (!lost || !in_a_row.is_legible() || 2 * in_a_row.numerals() <= in_a_row.lit_digits) {
        return std::nullopt;
    }
    return fmt::format("Odd addresses hold digits that no pin can show: a digit takes two "
                       "addresses. Written to 0, 2, 4 and so on, they would read {}.",
                       in_quotes(trim(in_a_row.text)));
}

} // namespace

std::optional<std::string> note_on_legibility(const run_record& run) {
    if (!run.state || !run.modules.empty() || run.chip.commands() == nullptr) {
        return std::nullopt;
    }
    const tm16xx::ram_contents& ram = run.state->ram;
    if (auto note = note_on_odd_addresses(ram, *run.chip.commands())) {
        return note;
    }
    const reading seen = read_through(run.board.digits, ram);
    if (seen.odd_digits == 0 || !run.state->control.display_on) {
        return std::nullopt;
    }
    // A few odd digits may be meant, unless another wiring makes a long number of them all.
    const bool mostly_odd = 3 * seen.odd_digits >= seen.lit_digits;
    // Some wiring makes a letter of most patterns, so it has to account for most that is lit.
    std::optional<std::pair<std::string, reading>> best;
    for (auto& each : other_readings(run, ram)) {
        const reading& other = each.second;
        if (other.is_legible() && 4 * other.lit_leds >= 3 * seen.lit_leds &&
            (mostly_odd || (other.numerals() == other.lit_digits && other.lit_digits >= 4)) &&
            other.numerals() > (best ? best->second.numerals() : 0)) {
            best = std::move(each);
        }
    }
    if (best) {
        return fmt::format("The digits are no characters. A guess: {} it reads {}.", best->first,
                           in_quotes(trim(best->second.text)));
    }
    return seen.lit_digits < 2 || !mostly_odd
               ? std::nullopt
               : std::optional<std::string>{
                     "The digits are no characters, on this board or any built-in one. If they are "
                     "meant to be, "
                     "`tm16sim wiring` works the board out from a capture or scenario."};
}

} // namespace tm16sim
