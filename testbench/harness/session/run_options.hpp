#pragma once

#include "harness/reports/verdict.hpp"
#include "harness/scenario/check.hpp"
#include "harness/session/command_line.hpp"

#include <tm16xx/config.hpp>

namespace tm16sim {

/// The files that a run writes, each if it is asked for.
struct output_paths {
    std::optional<std::string> vcd, json, frames, log, svg, html, junit;
};

/// What a run is asked for, whatever drives the chip. Each value is well-formed, and no file has
/// been opened for it yet.
struct run_options {
    std::string input; ///< The firmware, capture, script or platform.
    driver source = driver::firmware;
    bool may_have_own_board = false; ///< A platform can, unless `board` names one.
    bool has_modules = false;        ///< Several of the board, side by side.

    std::optional<std::string> chip;
    std::optional<std::string> board;
    tm16xx::config config; ///< All but the board.
    std::optional<std::string> scenario;

    output_paths outputs;
    tm16xx::trace_signals vcd_signals = tm16xx::trace_signals::all;
    std::optional<std::string> piped_scenario; ///< Its bytes, if they have been read already.
    std::optional<std::uint16_t> serve;        ///< The port; 0 is any free one.
    bool timing = false;
    fail_level fail_on = tm16xx::severity::error;

    bool knows_board() const { return !has_modules && (board || !may_have_own_board); }
};

// The options that fill it in. They refer to `chosen`.
option_group chip_options(run_options& chosen);
option scenario_option(run_options& chosen);
option level_option(run_options& chosen);
option_group output_options(run_options& chosen);
option_group rule_options(run_options& chosen);

} // namespace tm16sim
