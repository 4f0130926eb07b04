// Implements `tm16sim list`.

#include "tm16sim/command/list.hpp"

#include "harness/boards/boards.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <tm16xx/findings.hpp>

#include <fmt/format.h>

#include <ostream>

namespace tm16sim {
namespace {

void list_chips(std::ostream& out) {
    out << "Chips (--chip)\n";
    for (const chip_type& chip : chip_type::all()) {
        out << fmt::format("  {:12} {}\n", chip.name(), chip.summary());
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
