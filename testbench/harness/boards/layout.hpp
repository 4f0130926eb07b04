#pragma once

#include "harness/boards/colours.hpp"

#include <tm16xx/board.hpp>

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tm16sim {

/// What can stand on a board. A `point` is a digit's decimal point that is wired to a colon.
enum class part_kind { digit, point, matrix, led, key };

/// What a board file says of a board's look. It is kept in tm16xx::board::layout, and may leave
/// anything out.
struct board_layout {
    /// A kind of part, and an index into the board's list of that kind.
    using item = std::pair<part_kind, std::size_t>;
    /// One item, or the LEDs that share one lens.
    using spot = std::vector<item>;

    struct cell {
        std::vector<spot> stack; ///< From the top down. A cell with no spots is a gap.
        bool joined = false;     ///< It is in one housing with the cell before it.
    };
    using row = std::vector<cell>;

    std::vector<row> rows;
    std::map<item, colour> colours;
    std::optional<colour> pcb;
    std::size_t modules = 1; ///< The board consists of this many copies of what is described here.
};

/// Returns the layout of a board for changing it. A board that has none gets an empty one.
board_layout& layout_of(tm16xx::board& board);

/// Gives the indicator at `index` a colour. Returns false if `name` is no colour.
bool set_led_colour(tm16xx::board& board, std::size_t index, std::string_view name);

/// One module as it is drawn. Every part of the module has a place, and every LED a colour.
struct face {
    struct element {
        std::size_t index = 0; ///< In the whole board's list of its kind.
        colour light = 0;
    };

    struct part {
        part_kind kind = part_kind::digit;
        std::vector<element> elements; ///< Only an LED of several colours has more than one.
        std::string label;

        std::size_t index() const { return elements.front().index; }
    };

    struct cell {
        std::vector<part> stack;
        bool joined = false;
        bool is_colon = false; ///< One part lights both dots, or two parts light one each.

        bool has(part_kind kind) const { return !stack.empty() && stack.front().kind == kind; }
        bool is_display() const { return has(part_kind::digit) || has(part_kind::matrix); }
    };
    using row = std::vector<cell>;

    std::vector<row> rows;
    std::optional<colour> pcb; ///< Set for a bare circuit board, and not for a product's front.
    std::string title;         ///< "module 2", if the board has several.
};

/// Returns the face of each module. Parts that the layout leaves out go in rows at the bottom.
std::vector<face> faces_of(const tm16xx::board& board);

/// Returns how many digits go in a row that has room for `room`. A long display breaks where its
/// modules do, at a multiple of eight.
std::size_t digits_per_row(std::size_t digits, std::size_t room);

} // namespace tm16sim
