#pragma once

#include "harness/reports/run_record.hpp"

#include <tm16xx/picture.hpp>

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

/// The digits as seven-segment shapes, and below them the indicators. Every line ends in '\n'.
std::string draw_panel(const tm16xx::picture& picture, const terminal_style& style);

inline std::string draw_panel(const run_record& run, const terminal_style& style) {
    return draw_panel(run.picture, style);
}

} // namespace tm16sim
