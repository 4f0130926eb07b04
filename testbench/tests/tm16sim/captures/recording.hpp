#pragma once

#include "tm16sim/captures/wire_reader.hpp"

#include <string>
#include <vector>

namespace test {

using pin_map = std::map<std::string, std::string>;

/// Traffic as an analyser records it at 1 MHz. A sample holds strobe, clock and data in bits 0
/// to 2.
using samples = std::string;

/// Legal TM1628 frames, each with idle time before and after it.
samples tm1628_traffic(const std::vector<std::vector<unsigned>>& frames);

/// 18-bit words, shifted from the top and each latched.
samples tc8168_traffic(const std::vector<unsigned>& words);

/// Mode, RAM and display control for "1234" on the generic board: four frames.
const samples& shows_1234();

/// Channel i has the name names[i] and the levels of bit i.
std::string as_vcd(const samples& traffic, const std::vector<std::string>& names);
std::string as_csv(const samples& traffic, const std::vector<std::string>& names);
std::string sigrok_metadata(const std::vector<std::string>& names);

/// Reads VCD or CSV text, as a file called "file".
tm16sim::wire_reader read_wires(const std::string& text, const pin_map& pins = {},
                                const tm16sim::protocol& family = tm16sim::tm1628_protocol());

/// The time in nanoseconds and the three levels at each change, then the end: "0:11z 50:01z 70".
std::string changes(tm16sim::wire_reader wires);

} // namespace test
