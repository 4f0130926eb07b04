#pragma once

#include "tm16sim/captures/capture.hpp"

#include <array>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

// Finds a chip's bus among many recorded pins, by decoding the traffic for each possible choice of
// wires. The result is shown to the user as advice. A bus is therefore reported only if its traffic
// is plausible, and not merely because it is the best candidate.

namespace tm16sim {

/// The wires of a bus, as indices of probes. A probe is one recorded pin.
struct found_bus {
    std::vector<std::size_t> strobes; ///< The STB or EN of each chip, in the order of first use.
    std::size_t clock = 0;
    std::size_t data = 0;
    bool reads_keys = false;

    // These members are set only for a two-wire bus.
    std::size_t commands = 0; ///< The number of transactions that begin with a command.
    std::string chip{};       ///< The name of the chip that fits the traffic best.
};

/// Searches recorded samples for each kind of bus.
class bus_search {
public:
    /// `probes` is the number of probes in each sample. `samples` must outlive this object.
    bus_search(const std::deque<sample>& samples, std::size_t probes);

    /// Returns whether three probes carry plausible commands of the TM1628 family, in either bit
    /// order. `selecting` is the level at which the strobe is active.
    bool is_legible(std::size_t strobe, std::size_t clock, std::size_t data,
                    level selecting = level::low) const;

    /// Returns the three-wire bus that carries the most commands. If several chips share the bus,
    /// the result lists the STB of each chip.
    std::optional<found_bus> command_bus() const;

    /// Returns the probes that look like the EN, CLK and DATA of a TC8168. `wired` holds the probes
    /// that are used as those wires now. If their traffic is plausible, returns std::nullopt.
    std::optional<found_bus> shift_register_bus(const std::array<std::size_t, 3>& wired) const;

    /// Returns the two-wire bus that carries the most commands. Such a bus has start and stop
    /// conditions instead of a strobe.
    std::optional<found_bus> two_wire_bus() const;
    /// Returns the two-wire bus on these two probes, or std::nullopt if they do not form such a
    /// bus.
    std::optional<found_bus> two_wire_bus(std::size_t clock, std::size_t data) const;

private:
    bool may_be_strobe_and_clock(std::size_t strobe, std::size_t clock) const;

    const std::deque<sample>& samples_;
    std::vector<std::size_t> rises_; ///< The number of rising edges of each probe.
};

} // namespace tm16sim
