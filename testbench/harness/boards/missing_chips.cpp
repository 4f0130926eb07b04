#include "harness/boards/missing_chips.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tm16sim {

namespace {

struct missing_chip {
    std::string_view names;
    std::string_view nearest; ///< Empty if none is near.
    std::string_view difference;
};

constexpr std::array<missing_chip, 13> missing_chips{{
    {"ht1628", "tm1628", "a TM1628 library drives it, and no sheet is known"},
    {"tm1628a tm1626a tm1627 tm1642 tm1667", "tm1628",
     "by a driver's table it has the same grids and segments, and may have other keys"},
    {"tm1623c tm1626b", "tm1623", "by a driver's table it has the same grids, segments and keys"},
    {"tm1617", "tm1628",
     "it has only GRID1, GRID2, GRID7, SEG5 to SEG12, and six keys on one K line"},
    {"tm1620b", "tm1618", "it also has SEG6, and a sixth key"},
    {"tm1629b tm1629c tm1629d", "tm1629",
     "it has 14, 15 or 12 segments, and may have fewer K lines"},
    {"mc2101", "tm1628", "it has no SEG10 and no keys"},
    {"tm1636", "tm1637", "it has only four grids"},
    {"aip650", "tm1650", "its datasheet gives the same commands"},
    {"hbs658", "", "has a two-wire bus, and its datasheet has not been compared with these chips'"},
    {"ta6932", "", "has 16 grids of one byte each"},
    {"tm1652", "", "has a single wire, like a UART's"},
    {"ht16k33 ht16d35a ht16d35b ht16d595 tm1621 tm1622 tm1680 max7219", "",
     "has a protocol of its own"},
}};

} // namespace

std::optional<std::string> advice_for_missing_chip(std::string_view name) {
    for (const missing_chip& chip : missing_chips) {
        const auto names = split(chip.names, ' ');
        // A letter after the number is a package or a revision.
        const bool has_letter = name.size() > 1 && name.back() >= 'a' && name.back() <= 'z';
        const std::string_view stem = name.substr(0, name.size() - (has_letter ? 1 : 0));
        if (std::count(names.begin(), names.end(), name) +
                std::count(names.begin(), names.end(), stem) >
            0) {
            return chip.nearest.empty()
                       ? fmt::format(
                             "there is no model of the {}, and no chip here is near it: it {}",
                             name, chip.difference)
                       : fmt::format("there is no model of the {}. The nearest is the {}: {}", name,
                                     chip.nearest, chip.difference);
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
