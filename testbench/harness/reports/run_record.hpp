#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/reports/call_stack.hpp"
#include "harness/reports/host_account.hpp"
#include "harness/reports/key_press.hpp"

#include <tm16xx/findings.hpp>
#include <tm16xx/picture.hpp>

#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// The results of a run, either at its end or so far. Every report and every view is produced from
/// this record.
struct run_record : device_state {
    /// A text on the display, and the time at which it appeared.
    struct shown_text {
        tm16xx::picoseconds time{};
        std::string text;
    };

    /// The state and the text of one display module, on a bus that several such modules share.
    struct module : device_state {
        std::string text;
    };

    /// The result of one `expect` step of the scenario.
    struct expectation {
        std::size_t line = 0;
        std::string step; ///< The step as it is written in the scenario.
        tm16xx::picoseconds time{};
        bool passed = false;
        std::string expected;
        std::string actual;
        /// The texts that the display showed while the step waited. The list is filled only if the
        /// expected text never appeared and several other texts did.
        std::vector<std::string> seen{};
        bool more_seen = false; ///< True if more texts were shown than `seen` lists.
    };

    std::string input;    ///< The path of the firmware, capture or script.
    std::string scenario; ///< The path of the scenario, or empty if the run has no scenario.
    chip_type chip;
    tm16xx::board board;
    tm16xx::picoseconds end{}; ///< The simulated time at which the record was taken.

    tm16xx::picture picture;
    std::vector<shown_text> texts; ///< Every text that was shown for at least 30 ms.
    std::vector<module> modules;   ///< Empty unless the bus has several modules.
    std::uint64_t frame_count = 0; ///< The number of finished transactions.
    std::string uart;

    std::vector<tm16xx::finding> findings;
    std::vector<tm16xx::timing_margin> margins;
    std::optional<tm16xx::power_estimate> power;
    /// The transaction that turned the display off. It is empty if no transaction has done so, or
    /// if a later transaction has turned the display on again.
    std::optional<tm16xx::frame> turned_off;
    bool point_was_lit = false; ///< True if any decimal point was lit at any time.
    std::vector<key_press> presses;
    host_account host;
    firmware_places places;
    std::optional<std::string> why_dark;
    std::optional<std::string> why_no_keys;
    std::vector<expectation> expectations;
    std::optional<std::string> crash; ///< The cause of the firmware's crash, if it crashed.
    std::vector<std::string> notes;
    bool interrupted = false; ///< True if the user ended the run early, as with Ctrl-C.
    bool running = false;     ///< True if the run has not ended yet, so more traffic may come.
};

} // namespace tm16sim
