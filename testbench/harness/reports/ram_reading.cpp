// Works out what the contents of the display RAM would show on a given board, and scores how
// readable the result is.

#include "harness/reports/ram_reading.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <tm16xx/picture.hpp>

#include <algorithm>
#include <bitset>
#include <cctype>
#include <map>
#include <set>
#include <tuple>

namespace tm16sim {
namespace {

bool is_numeral(char shown) {
    return shown >= '0' && shown <= '9';
}

bool is_letter(char shown) {
    return std::isalpha(static_cast<unsigned char>(shown)) != 0;
}

std::vector<known_board> load_boards_for(const chip_type& chip) {
    std::vector<known_board> found;
    for (const board_summary& each : builtin_boards()) {
        try {
            found.push_back({choose_board(chip.name(), each.name).board,
                             each.chip == chip.name() || each.name == "generic"});
        } catch (const user_error&) {
            continue; // The board needs pins that this chip lacks.
        }
    }
    const auto rank = [](const known_board& each) {
        return std::tuple{!each.made_for_chip, each.board.name == "generic",
                          each.made_for_chip ? count_bits(leds_of(each.board)) : 0};
    };
    std::stable_sort(found.begin(), found.end(),
                     [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return found;
}

} // namespace

grid_words written_words(const tm16xx::ram_contents& ram, const tm16xx::chip_descriptor& chip) {
    grid_words words{};
    for (unsigned address = 0; address < ram.bytes.size(); ++address) {
        if ((ram.written >> address & 1) != 0) {
            words.at(address / chip.bytes_per_grid) |= static_cast<std::uint16_t>(
                ram.bytes.at(address) << address % chip.bytes_per_grid * 8);
        }
    }
    return words;
}

grid_words leds_of(const tm16xx::board& board) {
    grid_words words{};
    const auto add = [&](const auto& leds) {
        for (const auto& each : leds) {
            if (const std::optional<tm16xx::board::led> led = each) {
                words.at(led->grid) |= static_cast<std::uint16_t>(1U << led->segment);
            }
        }
    };
    std::for_each(board.digits.begin(), board.digits.end(), add);
    for (const auto& indicator : board.indicators) {
        add(indicator.leds);
    }
    for (const auto& inner : board.inner) {
        add(inner.second);
    }
    for (const tm16xx::board::matrix& rows : board.matrices) {
        std::for_each(rows.begin(), rows.end(), add);
    }
    return words;
}

grid_words outside_of(grid_words bits, const grid_words& others) {
    for (std::size_t grid = 0; grid < bits.size(); ++grid) {
        bits[grid] &= static_cast<std::uint16_t>(~others[grid]);
    }
    return bits;
}

std::size_t count_bits(const grid_words& bits) {
    std::size_t count = 0;
    for (const std::uint16_t word : bits) {
        count += std::bitset<16>{word}.count();
    }
    return count;
}

std::string describe_bits(const grid_words& bits, const tm16xx::chip_descriptor& chip) {
    std::vector<std::string> groups;
    for (auto word = bits.begin(); word != bits.end(); ++word) {
        if (*word == 0 || std::find(bits.begin(), word, *word) != word) {
            continue;
        }
        std::vector<std::string> lines;
        std::vector<std::string> grids;
        for (unsigned n = 0; n < bits.size(); ++n) {
            if ((*word >> n & 1) != 0) {
                lines.push_back((chip.segment_pins >> n & 1U) != 0 ? chip.segment_name(n)
                                                                   : fmt::format("bit {}", n));
            }
            if (bits[n] == *word) {
                grids.push_back(chip.grid_name(n));
            }
        }
        groups.push_back(list_words(lines) + " of " + list_words(grids));
    }
    return fmt::to_string(fmt::join(groups, "; "));
}

void reading::add(unsigned pattern) {
    const char shown = tm16xx::character_of(static_cast<std::uint8_t>(pattern));
    patterns.push_back(static_cast<std::uint8_t>(pattern));
    text += shown;
    text += (pattern & 0x80U) != 0 ? "." : "";
    lit_digits += shown != ' ' ? 1 : 0;
    numerals += is_numeral(shown) ? 1 : 0;
    letters += is_letter(shown) ? 1 : 0;
    unreadable_digits += is_numeral(shown) || is_letter(shown) ||
                                 std::string_view{" -*"}.find(shown) != std::string_view::npos
                             ? 0
                             : 1;
    lit_leds += std::bitset<8>{pattern}.count();
}

bool reading::is_word() const {
    return letters > numerals && text.find_first_of("12346789") == std::string::npos;
}

// The score measures, in bits of information, how improbable the text is. Of the 128 segment
// patterns, 12 are numerals, so a numeral scores log2(128/12) = 3.4. About 40 are numerals or
// letters, so a letter scores 1.7. A repeated pattern scores only 1. A single lit segment scores
// nothing, because it looks like a character under any wiring.
double reading::evidence() const {
    double bits = 0;
    std::set<unsigned> seen;
    for (const std::uint8_t pattern : patterns) {
        const char shown = tm16xx::character_of(pattern);
        if (std::bitset<7>{pattern}.count() > 1 && (is_numeral(shown) || is_letter(shown))) {
            bits += !seen.insert(pattern & 0x7FU).second ? 1 : is_numeral(shown) ? 3.4 : 1.7;
        }
    }
    // A plausible text is either a word or mostly numerals, and has at most two decimal points.
    const auto points = static_cast<double>(std::count(text.begin(), text.end(), '.'));
    return unreadable_digits == 0 && (is_word() || numerals > letters)
               ? bits - 2 * std::max(points - 2, 0.0)
               : 0;
}

reading read_digits(const std::vector<tm16xx::board::digit>& digits, const grid_words& bits) {
    reading found;
    for (const tm16xx::board::digit& digit : digits) {
        unsigned pattern = 0;
        for (unsigned segment = 0; segment < digit.size(); ++segment) {
            if (const auto& led = digit[segment]; led && led->grid < bits.size()) {
                pattern |= (bits[led->grid] >> led->segment & 1U) << segment;
            }
        }
        found.add(pattern);
    }
    return found;
}

std::vector<module_view> lit_modules_of(const run_record& run) {
    std::vector<module_view> views;
    const std::size_t count = std::max<std::size_t>(run.modules.size(), 1);
    const auto digits = static_cast<std::ptrdiff_t>(run.board.digits.size() / count);
    for (std::size_t n = 0; n < count && run.chip.commands() != nullptr; ++n) {
        const auto& state = run.modules.empty() ? run.state : run.modules[n].state;
        const auto first = run.board.digits.begin() + static_cast<std::ptrdiff_t>(n) * digits;
        if (state && state->control.display_on) {
            views.push_back({count > 1 ? fmt::format("Module {}: ", n + 1) : "",
                             *state,
                             {first, first + digits}});
        }
    }
    return views;
}

// The live page repeats the diagnosis several times a second, so the parsed boards are cached.
const std::vector<known_board>& boards_for(const chip_type& chip) {
    static std::map<std::string, std::vector<known_board>> loaded;
    const auto [place, is_new] = loaded.try_emplace(chip.name());
    if (is_new) {
        place->second = load_boards_for(chip);
    }
    return place->second;
}

std::vector<std::string> expected_texts(const run_record& run, bool passed) {
    std::vector<std::string> texts;
    for (const run_record::expectation& each : run.expectations) {
        const bool is_about_text =
            lower_case(each.step.substr(0, each.step.find('"'))).find("text") !=
                std::string::npos &&
            starts_with(each.expected, "\"") && starts_with(each.actual, "\"");
        if (is_about_text && each.passed == passed) {
            texts.push_back(each.expected.substr(1, each.expected.size() - 2));
        }
    }
    return texts;
}

} // namespace tm16sim
