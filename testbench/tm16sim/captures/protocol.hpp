#pragma once

#include "harness/boards/chip_type.hpp"
#include "tm16sim/captures/capture.hpp"

#include <array>
#include <deque>

namespace tm16sim {

/// The three wires, in the order in which arrays hold them. The strobe is STB or EN.
enum wire : std::size_t { strobe_wire, clock_wire, data_wire, wire_count };

/// For each probe, how well it fits as the data wire: the share of frames that then make sense.
using data_fit = std::array<double, probe_levels::capacity>;

/// How to recognise a family's wires among the channels of a capture.
struct protocol {
    /// In lower case. The first is the datasheet's, and the key in --pins.
    std::array<std::vector<std::string>, wire_count> usual_names;

    data_fit (*fit)(const std::deque<sample>& samples, std::size_t strobe, std::size_t clock);

    bool has_strobe = true; ///< Without one, `fit` is null and the strobe has no names.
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
