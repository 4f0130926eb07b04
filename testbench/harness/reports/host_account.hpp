#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// What a host knows about its own side of the wires, which the chip cannot see. diagnose() uses
/// these facts as evidence, and decides which of them to tell the user.
struct host_account {
    /// A reason why the chip does not receive the traffic that the host means to send.
    struct fault {
        /// A short reason, which completes a sentence such as "The display is dark: ...".
        std::string clause;
        std::string note; ///< The full explanation, including what to change.
        /// True if the run's findings are only side effects of this fault.
        bool explains_findings = false;
    };

    /// True if the traffic is a recording, which usually comes from a working product.
    bool is_recording = false;
    /// Set if the host uses other pins than those that are wired to the chip, or uses them wrongly.
    std::optional<fault> miswiring;

    /// A note that suggests additional wiring. It is set if the wiring works but omits something,
    /// such as a second display module.
    std::optional<std::string> fuller_wiring;

    /// The notes to print if no traffic has reached the chip and no cause is known.
    std::vector<std::string> on_silence;

    /// For each source of key presses that the host cannot read, a clause that gives the reason. A
    /// source is one of the display modules on the bus or, on a TC8168 board, a K line. Sources are
    /// numbered from 0.
    std::map<unsigned, std::string> deaf_to;
};

} // namespace tm16sim
