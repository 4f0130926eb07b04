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

/// What a run amounts to, at its end or so far. Reports and views are functions of it.
struct run_record : device_state {
    struct shown_text {
        tm16xx::picoseconds time{};
        std::string text;
    };

    struct module : device_state {
        std::string text;
    };

    struct expectation {
        std::size_t line = 0;
        std::string step; ///< As it is written in the scenario.
        tm16xx::picoseconds time{};
        bool passed = false;
        std::string expected;
        std::string actual;
        /// For a text that never came: the different texts in its window, if there were several.
        std::vector<std::string> seen{};
        bool more_seen = false; ///< There were more of those texts than `seen` lists.
    };

    std::string input;    ///< The firmware, capture or scenario.
    std::string scenario; ///< Empty if there was none.
    chip_type chip;
    tm16xx::board board;
    tm16xx::picoseconds end{};

    tm16xx::picture picture;
    std::vector<shown_text> texts; ///< Each that stood for 30 ms or more.
    std::vector<module> modules;   ///< Empty unless there are several.
    std::uint64_t frame_count = 0;
    std::string uart;

    std::vector<tm16xx::finding> findings;
    std::vector<tm16xx::timing_margin> margins;
    std::optional<tm16xx::power_estimate> power;
    std::optional<tm16xx::frame> turned_off; ///< The display-off command since which it is dark.
    bool point_was_lit = false;              ///< On any digit, at any time.
    std::vector<key_press> presses;
    host_account host;
    firmware_places places;
    std::optional<std::string> why_dark;
    std::optional<std::string> why_no_keys;
    std::vector<expectation> expectations;
    std::optional<std::string> crash;
    std::vector<std::string> notes;
    bool interrupted = false;
    bool running = false; ///< The record was taken during the run, so more traffic may come.
};

} // namespace tm16sim
