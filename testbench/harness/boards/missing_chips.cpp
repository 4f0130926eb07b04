#include "harness/boards/missing_chips.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tm16sim {

namespace {

/// A group of real chips that have no model.
struct missing_chip {
    std::string_view names;      ///< The names of the chips, separated by spaces.
    std::string_view nearest;    ///< The most similar chip that has a model. It may be empty.
    std::string_view difference; ///< The rest of a sentence that starts with the chip's name.
};

constexpr std::array<missing_chip, 13> missing_chips{{
    {"ht1628", "tm1628", "works with a TM1628 library, but no datasheet for it is known"},
    {"tm1628a tm1626a tm1627 tm1642 tm1667", "tm1628",
     "has the same grids and segments according to a driver library, but its keys may differ"},
    {"tm1623c tm1626b", "tm1623",
     "has the same grids, segments and keys according to a driver library"},
    {"tm1617", "tm1628", "has only GRID1, GRID2, GRID7, SEG5 to SEG12, and six keys on one K line"},
    {"tm1620b", "tm1618", "also has SEG6 and a sixth key"},
    {"tm1629b tm1629c tm1629d", "tm1629",
     "has 14, 15 or 12 segments (versions B, C and D), and may have fewer K lines"},
    {"mc2101", "tm1628", "has no SEG10 and no keys"},
    {"tm1636", "tm1637", "has only four grids"},
    {"aip650", "tm1650", "has the same commands according to its datasheet"},
    {"hbs658", "", "has a two-wire bus, but its datasheet has not been compared with the models"},
    {"ta6932", "", "has 16 grids of one byte each"},
    {"tm1652", "", "has a single wire, like a UART's"},
    {"ht16k33 ht16d35a ht16d35b ht16d595 tm1621 tm1622 tm1680 max7219", "",
     "has a protocol of its own"},
}};

} // namespace

std::optional<std::string> advice_for_missing_chip(std::string_view name) {
    for (const missing_chip& chip : missing_chips) {
        const auto names = split(chip.names, ' ');
        // A letter after the number denotes a package or a revision, so the name is also looked up
        // without that letter.
        const bool has_letter = name.size() > 1 && name.back() >= 'a' && name.back() <= 'z';
        const std::string_view stem = name.substr(0, name.size() - (has_letter ? 1 : 0));
        if (std::count(names.begin(), names.end(), name) +
                std::count(names.begin(), names.end(), stem) >
            0) {
            return chip.nearest.empty()
                       ? fmt::format(
                             "there is no model of the {0} or of a similar chip. The {0} {1}", name,
                             chip.difference)
                       : fmt::format(
                             "there is no model of the {0}. The nearest is the {1}. The {0} {2}",
                             name, chip.nearest, chip.difference);
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
