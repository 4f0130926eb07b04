#pragma once

#include "tm16sim/captures/wire_reader.hpp"

#include <string>
#include <vector>

namespace test {

using pin_map = std::map<std::string, std::string>;

/// Traffic as a logic analyser records it at 1 MHz. Each character is one sample, with the strobe
/// in bit 0, the clock in bit 1 and the data in bit 2.
using samples = std::string;

/// Returns TM1628 transactions with legal timing, and with idle time before and after each.
samples tm1628_traffic(const std::vector<std::vector<unsigned>>& frames);

/// Returns 18-bit words for a TC8168. Each word is sent most significant bit first, and is latched.
samples tc8168_traffic(const std::vector<unsigned>& words);

/// Returns the four transactions that show "1234" on the generic board.
const samples& shows_1234();

// These functions write a capture in each format. Channel i is called names[i], and takes its
// levels from bit i of the samples.
std::string as_vcd(const samples& traffic, const std::vector<std::string>& names);
std::string as_csv(const samples& traffic, const std::vector<std::string>& names);
std::string sigrok_metadata(const std::vector<std::string>& names);

/// Reads VCD or CSV text. Error messages call the input "file".
tm16sim::wire_reader read_wires(const std::string& text, const pin_map& pins = {},
                                const tm16sim::protocol& family = tm16sim::tm1628_protocol());

/// Lists each change as its time in nanoseconds and the three levels, followed by the capture's end
/// time. An example is "0:11z 50:01z 70".
std::string changes(tm16sim::wire_reader wires);

} // namespace test
