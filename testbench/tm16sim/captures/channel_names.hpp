#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// A bit of a capture that may be one of the chip's wires.
struct candidate {
    std::string name;
    probe source;
    unsigned rank = 0; ///< Lower for a name that fits better.
};

// Each list below is sorted by rank, and holds a bit once, whatever aliases it has.

/// What a user means by "clk", "dut.clk", "PORTB[3]", or "3" for "D3" or "Channel 3".
std::vector<candidate> channels_called(const std::vector<channel>& channels, std::string_view name);

/// The single wires with one of these names, or with one as a word of theirs, as in "tm_stb_n".
std::vector<candidate> channels_named_like(const std::vector<channel>& channels,
                                           const std::vector<std::string>& usual_names);

/// The single wires, then the bits of vectors, as many as can be watched at once.
std::vector<candidate> all_channels(const std::vector<channel>& channels);

/// Every name, without the scopes that all share, and a vector's with its range.
std::vector<std::string> channel_names(const std::vector<channel>& channels);

/// Takes the scopes that all channels share off a name.
std::string short_name(const std::vector<channel>& channels, const std::string& name);

} // namespace tm16sim
