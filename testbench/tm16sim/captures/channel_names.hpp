#pragma once

#include "tm16sim/captures/capture.hpp"

#include <string_view>

namespace tm16sim {

/// One bit of a capture that may be one of the chip's wires.
struct candidate {
    std::string name;
    probe source;
    unsigned rank = 0; ///< A lower rank means that the name matches better.
};

// The next three functions return candidates sorted by rank. A bit with several aliases is listed
// only once.

/// Returns the best matches for a name that the user typed, such as "clk", "dut.clk" or "PORTB[3]".
/// A number such as "3" matches "D3" and "Channel 3".
std::vector<candidate> channels_called(const std::vector<channel>& channels, std::string_view name);

/// Returns the single-bit channels whose name is one of `usual_names`, or contains such a name as a
/// word. For example, "stb" matches "tm_stb_n".
std::vector<candidate> channels_named_like(const std::vector<channel>& channels,
                                           const std::vector<std::string>& usual_names);

/// Returns the single-bit channels and then the bits of vectors, up to the limit of 64 probes.
std::vector<candidate> all_channels(const std::vector<channel>& channels);

/// Returns the names of all channels for a message. Scopes that all channels share are omitted, and
/// a vector's name includes its range.
std::vector<std::string> channel_names(const std::vector<channel>& channels);

/// Returns `name` without the scopes that all channels share.
std::string short_name(const std::vector<channel>& channels, const std::string& name);

} // namespace tm16sim
