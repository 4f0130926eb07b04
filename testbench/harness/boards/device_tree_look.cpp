#include "harness/boards/device_tree_look.hpp"

#include "harness/boards/colours.hpp"
#include "harness/boards/layout.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <vector>

namespace tm16sim {
namespace {

/// Adds the LEDs with indexes from `first` to `end` - 1 to the row, in stacks of two. The second
/// LED of a stack goes below the first, unless its name ends in "-hi", as "wlan-hi" does.
void add_symbols(const tm16xx::board& board, board_layout::row& row, std::size_t first,
                 std::size_t end) {
    for (std::size_t led = first; led < end; ++led) {
        if ((led - first) % 2 == 0) {
            row.emplace_back();
        }
        std::vector<board_layout::spot>& stack = row.back().stack;
        stack.insert(ends_with(board.indicators[led].name, "-hi") ? stack.begin() : stack.end(),
                     board_layout::spot{{part_kind::led, led}});
    }
}

} // namespace

void arrange_as_tv_box(tm16xx::board& board) {
    constexpr std::size_t clock_digits = 4;
    constexpr std::size_t most_leds_in_a_row = 13;
    const auto& leds = board.indicators;
    const auto found =
        std::find_if(leds.begin(), leds.end(), [](const auto& led) { return led.name == "colon"; });
    if (board.digits.size() != clock_digits || found == leds.end() ||
        leds.size() > most_leds_in_a_row) {
        return;
    }
    const auto colon = static_cast<std::size_t>(found - leds.begin());

    board_layout& layout = layout_of(board);
    board_layout::row& row = layout.rows.emplace_back();
    add_symbols(board, row, 0, colon);
    for (std::size_t digit = 0; digit < clock_digits; ++digit) {
        if (digit == clock_digits / 2) {
            row.push_back({{{{part_kind::led, colon}}}, true});
        }
        row.push_back({{{{part_kind::digit, digit}}}, digit > 0});
        layout.colours[{part_kind::digit, digit}] = led_colour_named("white");
    }
    add_symbols(board, row, colon + 1, leds.size());
}

} // namespace tm16sim
