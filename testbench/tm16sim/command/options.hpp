#pragma once

#include "harness/reports/verdict.hpp"
#include "tm16sim/host/host.hpp"

#include <optional>
#include <string>

namespace tm16sim {

enum class command { run, replay, script, list };

/// The files that a run writes, each if it is asked for.
struct output_paths {
    std::optional<std::string> vcd, json, frames, log, svg, html, junit;
};

/// A command line whose values are each well-formed. No file has been opened for it yet.
struct options {
    /// How long `run` goes on if nothing else tells it when to end.
    static constexpr std::chrono::seconds default_time{1};

    command action = command::list;
    std::optional<std::string> topic; ///< Of `list`.

    host_request request; ///< All but the chip and the board.
    std::optional<std::string> chip;
    std::string board = "generic";
    std::optional<std::string> scenario; ///< For `script` it is the input.
    std::optional<tm16xx::picoseconds> time;

    output_paths outputs;
    tm16xx::trace_signals vcd_signals = tm16xx::trace_signals::all;
    bool timing = false;
    bool live = false;
    fail_level fail_on = tm16xx::severity::error;
};

/// Throws user_error. Empty if the call was for --help or --version, which has been printed.
std::optional<options> parse_options(int argc, const char* const argv[]);

} // namespace tm16sim
