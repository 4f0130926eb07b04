#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// What a host knows of its own side of the wires, which the chip cannot see. It is evidence:
/// diagnose() decides which of it the user is told.
struct host_account {
    /// A reason why the chip does not get the traffic that the host means to send.
    struct fault {
        std::string clause; ///< It completes a sentence such as "The display is dark: ...".
        std::string note;   ///< The whole explanation, with what to change.
        bool explains_findings = false; ///< What the rules have found is only its effect.
    };

    bool is_recording = false; ///< The traffic was recorded, mostly from a product that works.
    std::optional<fault> miswiring;

    /// A note on wiring that works, but leaves something out, such as a second module.
    std::optional<std::string> fuller_wiring;

    /// The notes for a run in which nothing has reached the chip, if no cause for that is known.
    std::vector<std::string> on_silence;

    /// For each source of keys that the host cannot hear, a clause that says why. The sources are
    /// the modules, or on a TC8168 board the K lines, counted from 0.
    std::map<unsigned, std::string> deaf_to;
};

} // namespace tm16sim
