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

// This header describes what a board looks like. A board_layout holds what the board file says,
// which may be incomplete. A `face` is the completed form, from which the board is drawn.
//
// Several identical panels can share one bus and be presented as one board. Each of those panels
// is called a *module* here.
namespace tm16sim {

/// The kinds of part that a layout can place. A `point` is a colon that is wired in place of the
/// decimal point of the digit to its left.
enum class part_kind { digit, point, matrix, led, key };

/// The positions and colours of a board's parts, as the board file gives them. Any part can be
/// missing. The object is stored in tm16xx::board::layout.
struct board_layout {
    /// One part, identified by its kind and by its index in the board's list of that kind.
    using item = std::pair<part_kind, std::size_t>;
    /// The parts that are drawn in one position. A spot has more than one part only if those parts
    /// are the colours of a multi-colour LED.
    using spot = std::vector<item>;

    /// One column of a row.
    struct cell {
        std::vector<spot> stack; ///< The spots from top to bottom. An empty cell is a gap.
        bool joined = false;     ///< True if the cell is in the same housing as the previous cell.
    };
    using row = std::vector<cell>;

    std::vector<row> rows;
    std::map<item, colour> colours;
    std::optional<colour> pcb; ///< The colour of the circuit board, if it is drawn without a case.
    std::size_t modules = 1;   ///< The number of identical modules that each have this layout.
};

/// Returns a modifiable reference to a board's layout. If the board has no layout yet, an empty
/// layout is created.
board_layout& layout_of(tm16xx::board& board);

/// Sets the colour of the LED `board.indicators[index]`. Returns false if `name` is not a colour.
bool set_led_colour(tm16xx::board& board, std::size_t index, std::string_view name);

/// The complete description of how one module is drawn. Every part has a position, and every LED
/// has a colour.
struct face {
    struct element {
        /// The index in the board's list of digits, matrices, LEDs or keys. Each of those lists
        /// covers all modules.
        std::size_t index = 0;
        colour light = 0;
    };

    struct part {
        part_kind kind = part_kind::digit;
        std::vector<element> elements; ///< Only a multi-colour LED has more than one element.
        std::string label;

        std::size_t index() const { return elements.front().index; }
    };

    struct cell {
        std::vector<part> stack;
        bool joined = false;
        /// True if the cell is drawn as a colon. If `stack` has one part, that part lights both
        /// dots. If it has two parts, each lights one dot.
        bool is_colon = false;

        bool has(part_kind kind) const { return !stack.empty() && stack.front().kind == kind; }
        bool is_display() const { return has(part_kind::digit) || has(part_kind::matrix); }
    };
    using row = std::vector<cell>;

    std::vector<row> rows;
    /// The colour of the circuit board. If it is empty, the face is drawn as the front of a
    /// product.
    std::optional<colour> pcb;
    std::string title; ///< A title such as "module 2". It is empty if there is only one module.
};

/// Returns the face of each module. Parts that the layout leaves out are added in rows at the
/// bottom.
std::vector<face> faces_of(const tm16xx::board& board);

/// Returns the number of digits to draw in each row, if a row has space for `room` digits. A longer
/// display is wrapped at a multiple of eight digits, because it is usually built from blocks of
/// eight.
std::size_t digits_per_row(std::size_t digits, std::size_t room);

} // namespace tm16sim
