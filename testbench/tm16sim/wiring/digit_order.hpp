#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

// A *common* is the pin that selects one digit. These functions decide which common belongs to
// which position on the display.
namespace tm16sim::wiring {

/// Assigns a different common to each digit. `commons` has one bit mask per digit, which holds that
/// digit's possible commons. Consecutive pins are preferred. Returns the common of each digit, or
/// an empty list if no assignment exists.
std::vector<unsigned> choose_commons(const std::vector<unsigned>& commons);

/// Takes the same masks as choose_commons(), and returns them reduced. A common stays in a digit's
/// mask only if, with that choice, every other digit can still get a common of its own.
std::vector<unsigned> usable_commons(const std::vector<unsigned>& commons);

/// Statistics on how the numeral of one digit changes from one snapshot of the display RAM to the
/// next.
struct counting {
    std::size_t changes = 0; ///< The number of all changes.
    std::size_t up = 0;      ///< The number of changes that add one, or that wrap to zero.
    std::size_t down = 0;    ///< The number of changes that subtract one, or that start from zero.
    std::size_t wraps = 0;   ///< The number of changes by more than one, which suggest a carry.

    /// Returns the number of changes that count up or that count down, whichever is larger.
    std::size_t steps() const { return std::max(up, down); }
};

/// Returns the statistics for the digit on `common`.
counting counting_of(const layout& chosen, unsigned common);

/// Sorts the digits on the assumption that they belong to a counter or a clock: the more often a
/// digit changes, the further right it goes. Digits that change equally often are sorted by their
/// pins. Returns how many digits at the right end owe their position to how often they change.
/// Returns 0 if the display does not behave like a counter.
std::size_t order_by_carries(layout& chosen);

} // namespace tm16sim::wiring
