#pragma once

#include <tm16xx/chips.hpp>
#include <tm16xx/time.hpp>

#include <optional>
#include <set>
#include <string>
#include <vector>

// This folder implements the search behind `tm16sim wiring`. From the data that a chip received,
// the search works out how the chip's display is wired. docs/wiring.md describes the command.
namespace tm16sim::wiring {

/// One state of the display RAM that lasted long enough for a person to see it.
struct snapshot {
    tm16xx::picoseconds since{}; ///< The time at which these contents appeared.
    /// The lit segments of each grid. Bit 0 is SEG1.
    std::array<std::uint16_t, tm16xx::chip_descriptor::max_grid_pins> words{};
};

/// A text that the user saw on the real display, and gave with --shows.
struct sighting {
    /// The time at which the text was shown. If exactly one sighting has no time, that sighting
    /// refers to the last snapshot. If several have no time, the search has to find their
    /// snapshots.
    std::optional<tm16xx::picoseconds> time;
    std::string text;
};

/// Everything that is known about the panel, which is the input of the search.
struct evidence {
    tm16xx::chip_descriptor chip;
    std::vector<snapshot> snapshots; ///< They are sorted by time.
    std::vector<sighting> sightings;
    std::set<std::string> keys; ///< The keys that the host read as pressed, named like "K1/KS3".
};

/// Searches for a wiring that explains the evidence, and returns the text of its board file. The
/// file's comments say which parts are guesses. Returns nothing if no wiring fits. Throws
/// user_error for a sighting that a seven-segment display cannot show.
std::optional<std::string> find_board(const evidence& seen);

} // namespace tm16sim::wiring
