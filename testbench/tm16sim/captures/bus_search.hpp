#pragma once

#include "tm16sim/captures/capture.hpp"

#include <array>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

// Finds a chip's bus among many probes, by decoding what each choice of wires would deliver. A
// result becomes advice to the user, so it has to be legible traffic, and not just the best there
// is.

namespace tm16sim {

struct found_bus {
    std::vector<std::size_t> strobes; ///< One for each module, in the order of their first use.
    std::size_t clock = 0;
    std::size_t data = 0;
    bool reads_keys = false;

    // Only for a two-wire bus.
    std::size_t commands = 0; ///< The number of its transactions that begin with a command.
    std::string chip{};       ///< The chip that they fit best.
};

class bus_search {
public:
    /// `samples` are of `probes` probes, and have to outlive this object.
    bus_search(const std::deque<sample>& samples, std::size_t probes);

    /// Whether these three probes carry commands of the TM1628 family, in either bit order, while
    /// the strobe has the level `selecting`.
    bool is_legible(std::size_t strobe, std::size_t clock, std::size_t data,
                    level selecting = level::low) const;

    /// The bus of that family that carries the most commands, with every STB that is on it.
    std::optional<found_bus> command_bus() const;

    /// The EN, CLK and DATA of a TC8168, unless the probes `wired` make sense as those.
    std::optional<found_bus> shift_register_bus(const std::array<std::size_t, 3>& wired) const;

    /// A bus with start and stop conditions, as the TM1637 has. It has no strobes.
    std::optional<found_bus> two_wire_bus() const;
    /// The same, if these two probes are one.
    std::optional<found_bus> two_wire_bus(std::size_t clock, std::size_t data) const;

private:
    bool may_frame(std::size_t strobe, std::size_t clock) const;

    const std::deque<sample>& samples_;
    std::vector<std::size_t> rises_; ///< The number of rising edges of each probe.
};

} // namespace tm16sim
