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

/// A command line whose values are each well-formed. No file has been opened for it yet.
struct options {
    /// How long `run` goes on if nothing else tells it when to end.
    static constexpr std::chrono::seconds default_time{1};

    command action = command::list;
    std::optional<std::string> topic; ///< Of `list`.

    run_options run;
    host_request request; ///< All but the chip and its settings.
    std::optional<tm16xx::picoseconds> time;
    bool live = false;

    // Of `pipe`.
    tm16xx::pacing pacing = tm16xx::pacing::host;
    std::optional<std::size_t> modules;

    std::vector<wiring::sighting> sightings;
};

/// Throws user_error. Empty if the call was for --help or --version, which has been printed.
std::optional<options> parse_options(int argc, const char* const argv[]);

} // namespace tm16sim
