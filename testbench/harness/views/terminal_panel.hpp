#pragma once

#include "harness/reports/run_record.hpp"

#include <string>

namespace tm16sim {

/// What a terminal can show. The default is for pipes and files.
struct terminal_style {
    bool colour = false;
    unsigned columns = 80;
    unsigned rows = 24;
    bool steerable = false; ///< The cursor can be moved.
};

/// The style for a file descriptor: no colour unless it is a terminal, and none under NO_COLOR.
terminal_style terminal_style_of(int descriptor);

/// Draws each module in a frame, as its layout has it but without its keys, and gives the duty
/// below it. Of the record, it uses the board, the picture and the chips' states. Every line ends
/// in '\n'.
std::string draw_panel(const run_record& run, const terminal_style& style);

} // namespace tm16sim
