#pragma once

#include "harness/io/quantity.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/captures/wire_reader.hpp"

namespace fuzz {

/// Reads a capture to its end. `variant` selects the chip family and the value of --pins.
inline void read_wires(std::unique_ptr<tm16sim::capture_reader> capture, std::size_t variant) {
    using namespace tm16sim;
    std::map<std::string, std::string> pins;
    if (variant % 4 >= 2) {
        pins["clk"] = variant % 8 >= 4 ? "1" : "port[1]";
    }
    require(capture->header().sample_period.count() > 0, "the sample period is positive");
    wire_reader wires{std::move(capture), "input",
                      variant % 2 == 0 ? tm1628_protocol() : tc8168_protocol(), pins};
    tm16xx::picoseconds last{-1};
    while (const auto next = wires.next()) {
        require(next->time > last, "times rise from zero");
        last = next->time;
    }
    require(last <= wires.end_time() && wires.end_time() <= max_simulated_time,
            "the end is last, and within the limit");
    require(wires.capture().progress() <= 1.0, "progress is a share");
}

} // namespace fuzz
