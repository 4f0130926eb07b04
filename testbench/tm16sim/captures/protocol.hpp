#pragma once

#include "harness/boards/chip_type.hpp"
#include "tm16sim/captures/capture.hpp"

#include <array>
#include <deque>

namespace tm16sim {

/// The indices of the three wires in arrays. The strobe is STB, or EN on the TC8168.
enum wire : std::size_t { strobe_wire, clock_wire, data_wire, wire_count };

/// For each probe, the fraction of transactions that are plausible with that probe as the data
/// wire.
using data_fit = std::array<double, probe_levels::capacity>;

/// Describes how to recognise the wires of one chip family among the channels of a capture.
struct protocol {
    /// The names that people give to each wire, in lower case. The first name is the one that the
    /// datasheet and --pins use.
    std::array<std::vector<std::string>, wire_count> usual_names;

    /// Rates each probe as the data wire, for a given strobe and clock.
    data_fit (*fit)(const std::deque<sample>& samples, std::size_t strobe, std::size_t clock);

    /// False for a two-wire chip. Then `fit` is null, and the strobe's list of names is empty.
    bool has_strobe = true;
};

const protocol& tm1628_protocol();
const protocol& two_wire_protocol();
const protocol& tc8168_protocol();

inline const protocol& protocol_of(const chip_type& chip) {
    if (chip.commands() == nullptr) {
        return tc8168_protocol();
    }
    return chip.commands()->link.two_wire ? two_wire_protocol() : tm1628_protocol();
}

} // namespace tm16sim
