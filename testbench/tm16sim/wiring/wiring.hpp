#pragma once

#include <tm16xx/chips.hpp>
#include <tm16xx/time.hpp>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim::wiring {

/// What the chip drove for long enough to be seen.
struct snapshot {
    tm16xx::picoseconds since{};
    std::array<std::uint16_t, tm16xx::chip_descriptor::max_grid_pins> words{};
};

/// What the real display showed.
struct sighting {
    std::optional<tm16xx::picoseconds>
        time; ///< Else at the end, or at some time if there are several such.
    std::string text;
};

struct evidence {
    tm16xx::chip_descriptor chip;
    std::vector<snapshot> snapshots; ///< In their order.
    std::vector<sighting> sightings;
    std::set<std::string> keys; ///< The places of those that were read as pressed.
};

/// The text of a board file, with what is a guess in its comments. Nothing if no wiring fits.
/// Throws user_error for a sighting that no display can show.
std::optional<std::string> find_board(const evidence& seen);

} // namespace tm16sim::wiring
