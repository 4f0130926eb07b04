#include "tm16sim/command/list.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <tm16xx/findings.hpp>
#include <tm16xx/tc8168_chips.hpp>

#include <fmt/format.h>

#include <bitset>
#include <ostream>

namespace tm16sim {
namespace {

std::string describe_mode(const tm16xx::chip_descriptor& chip, unsigned grids) {
    return fmt::format("{}x{}", grids, std::bitset<16>{chip.segments_with(grids)}.count());
}

void list_chips(std::ostream& out) {
    out << "Chips (--chip)\n";
    for (const tm16xx::chip_descriptor* chip : tm16xx::chips::all) {
        const std::string fewest =
            chip->min_grids == chip->grids ? "" : describe_mode(*chip, chip->min_grids) + " to ";
        out << fmt::format("  {:9} {}{} LEDs, {}x{} keys, {} kHz{}\n", chip->name, fewest,
                           describe_mode(*chip, chip->grids), chip->keys.ks_lines,
                           chip->keys.k_lines, chip->oscillator_hz / 1000,
                           chip->dio_pull_up ? ", DIO pull-up inside" : "");
    }
    for (const tm16xx::tc8168_descriptor* chip : tm16xx::chips::all_tc8168) {
        out << fmt::format("  {:9} {}x{} LEDs, shift register{}\n", chip->name, chip->commons,
                           chip->segments, chip->has_ul ? ", can be chained" : "");
    }
}

void list_boards(std::ostream& out) {
    out << "Boards (--board)\n";
    for (const board_summary& board : builtin_boards()) {
        out << fmt::format("  {:17} {:8} {}\n", board.name, board.chip, board.description);
    }
}

void list_rules(std::ostream& out) {
    out << "Rules (--rule)\n";
    for (const tm16xx::rule_info& rule : tm16xx::rules()) {
        out << fmt::format("  {:21} {:8} {}\n", rule.name, to_string(rule.default_severity),
                           rule.summary);
    }
}

} // namespace

void write_list(std::ostream& out, const std::optional<std::string>& topic) {
    if (!topic) {
        list_chips(out);
        list_boards(out << '\n');
        list_rules(out << '\n');
    } else if (lower_case(*topic) == "chips") {
        list_chips(out);
    } else if (lower_case(*topic) == "boards") {
        list_boards(out);
    } else if (lower_case(*topic) == "rules") {
        list_rules(out);
    } else {
        throw user_error{unknown_word("topic", *topic, {"chips", "boards", "rules"})};
    }
}

} // namespace tm16sim
