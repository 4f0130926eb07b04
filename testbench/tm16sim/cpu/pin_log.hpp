#pragma once

#include "tm16sim/captures/protocol.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <map>

namespace tm16sim {

/// What firmware has done with all its pins, wired or not: how often each moved, and the first of
/// their changes. From that it tells where the chip really is.
class pin_log {
public:
    /// The pins of `moved` have just begun or ceased to be driven low. `low` has all that now are.
    void add(char port, unsigned moved, unsigned low);

    /// The firmware, or its SPI controller, samples these pins of a port, which it does not drive.
    void sampled(char /*port*/, unsigned /*inputs*/) {}

    /// The pins that have gone both low and high, with their numbers of edges.
    std::map<mcu_pin, std::uint64_t> toggled() const;

    /// The strobe, clock and data pins whose traffic makes sense, if `wired` is none such.
    std::optional<std::array<mcu_pin, wire_count>>
    better_wiring(const protocol& family, const std::array<mcu_pin, wire_count>& wired) const;

    /// The clock and data pins of a bus with start and stop conditions, as the TM1637 has.
    std::optional<std::array<mcu_pin, 2>> two_wire_bus() const;

private:
    std::size_t probe_of(mcu_pin pin);

    std::vector<mcu_pin> pins_; ///< In the order of their probes.
    std::vector<std::uint64_t> edges_;
    std::deque<sample> samples_{sample{}};
};

} // namespace tm16sim
