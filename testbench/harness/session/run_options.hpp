#pragma once

#include "harness/reports/verdict.hpp"
#include "harness/scenario/check.hpp"
#include "harness/session/command_line.hpp"

#include <tm16xx/config.hpp>

namespace tm16sim {

/// The paths of the output files. A path is empty if the user did not ask for that output.
struct output_paths {
    std::optional<std::string> vcd, json, frames, log, svg, html, junit;
};

/// The options of a run that apply to every kind of host. Each value has been parsed, but no file
/// has been opened yet.
struct run_options {
    std::string input; ///< The path of the firmware, capture, script or platform executable.
    driver source = driver::firmware; ///< The kind of host that drives the chip.
    bool may_have_own_board = false;  ///< True if the harness runs in a user's platform.
    bool has_modules = false;         ///< True if several identical displays share the bus.

    std::optional<std::string> chip;
    std::optional<std::string> board;
    tm16xx::config config; ///< The chip's settings, except for the board.
    std::optional<std::string> scenario;

    output_paths outputs;
    tm16xx::trace_signals vcd_signals = tm16xx::trace_signals::all;
    std::optional<std::string> piped_scenario; ///< The scenario's text, if it came through a pipe.
    std::optional<std::uint16_t> serve;        ///< The port for --serve. 0 selects any free port.
    bool timing = false;
    fail_level fail_on = tm16xx::severity::error;

    /// Returns true if the options alone determine the board, so that the board is known before the
    /// device is built.
    bool knows_board() const { return !has_modules && (board || !may_have_own_board); }
};

// These functions return command-line options whose setters write to `chosen`. `chosen` must
// outlive the options.
option_group chip_options(run_options& chosen);
option scenario_option(run_options& chosen);
option level_option(run_options& chosen);
option_group output_options(run_options& chosen);
option_group rule_options(run_options& chosen);

} // namespace tm16sim
