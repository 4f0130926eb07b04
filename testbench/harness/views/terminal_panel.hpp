#pragma once

#include "harness/reports/run_record.hpp"

#include <string>

namespace tm16sim {

/// The capabilities of a terminal. The default values suit pipes and files.
struct terminal_style {
    bool colour = false;
    unsigned columns = 80;
    unsigned rows = 24;
    bool can_move_cursor = false; ///< True if escape sequences can move the cursor.
};

/// Returns the capabilities of a file descriptor. Colour is used only on a terminal, and only if
/// the environment variable NO_COLOR is unset or empty.
terminal_style terminal_style_of(int descriptor);

/// Draws each display module in a box, in the board's layout but without the keys, and puts the
/// duty below the box. It reads only the board, the picture and the chips' states from `run`. Every
/// line of the result ends in '\n'.
std::string draw_panel(const run_record& run, const terminal_style& style);

} // namespace tm16sim
