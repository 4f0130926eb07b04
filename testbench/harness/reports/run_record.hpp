#pragma once

#include <tm16xx/board.hpp>
#include <tm16xx/chip_state.hpp>
#include <tm16xx/findings.hpp>
#include <tm16xx/picture.hpp>
#include <tm16xx/tc8168_chips.hpp>

#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// What a finished run amounts to. Reports and views are functions of it.
struct run_record {
    struct shown_text {
        tm16xx::picoseconds time{};
        std::string text;
    };

    struct expectation {
        std::size_t line = 0;
        std::string step; ///< As it is written in the scenario.
        tm16xx::picoseconds time{};
        bool passed = false;
        std::string expected;
        std::string actual;
    };

    std::string input;    ///< The firmware, capture or scenario.
    std::string scenario; ///< Empty if there was none.
    std::string chip;
    tm16xx::board board;
    tm16xx::picoseconds end{};

    std::optional<tm16xx::chip_state> state; ///< The TC8168 has none.
    std::vector<tm16xx::tc8168_state> chain; ///< It has this instead.
    tm16xx::picture picture;
    std::vector<shown_text> texts; ///< Each that stood for 30 ms or more.
    std::uint64_t frame_count = 0;
    std::string uart;

    std::vector<tm16xx::finding> findings;
    std::vector<tm16xx::timing_margin> margins;
    std::vector<expectation> expectations;
    std::optional<std::string> crash;
    std::vector<std::string> notes;
    bool interrupted = false;
};

} // namespace tm16sim
