#pragma once

#include "harness/session/run_options.hpp"
#include "tm16sim/host/host.hpp"
#include "tm16sim/wiring/wiring.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

enum class command { run, replay, script, pipe, qemu, wiring, list };

/// The parsed command line of tm16sim. No file has been opened yet.
struct options {
    /// How long the `run` command simulates if there is no --time, no scenario and no live view.
    static constexpr std::chrono::seconds default_time{1};

    command action = command::list;
    std::optional<std::string> topic; ///< The argument of `list`.

    run_options run;
    host_request request; ///< The options for the host. The chip and its settings are added later.
    std::optional<tm16xx::picoseconds> time;
    bool live = false;

    // These two options belong to `pipe`.
    tm16xx::pacing pacing = tm16xx::pacing::host;
    std::optional<std::size_t> modules;

    std::vector<wiring::sighting> sightings; ///< The values of --shows, for `wiring`.
};

/// Parses the command line. For --help or --version, it prints the answer and returns nothing.
/// Throws user_error for a mistake.
std::optional<options> parse_options(int argc, const char* const argv[]);

} // namespace tm16sim
