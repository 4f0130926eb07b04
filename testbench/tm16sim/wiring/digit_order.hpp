#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

// These functions decide which common belongs to which position on the display.
namespace tm16sim::wiring {

/// Assigns a different common to each digit. `commons` has one bit mask per digit, which holds that
/// digit's possible commons. Consecutive pins are preferred. Returns the common of each digit, or
/// an empty list if no assignment exists.
std::vector<unsigned> choose_commons(const std::vector<unsigned>& commons);

/// Removes from each digit's mask the commons that the digit cannot have in any complete
/// assignment, and returns the reduced masks.
std::vector<unsigned> usable_commons(const std::vector<unsigned>& commons);

/// Statistics on how the numeral of one digit changes from one snapshot to the next.
struct counting {
    std::size_t changes = 0; ///< The number of all changes.
    std::size_t up = 0;      ///< The number of changes that add one, or that wrap to zero.
    std::size_t down = 0;    ///< The number of changes that subtract one, or that start from zero.
    std::size_t wraps = 0;   ///< The number of changes by more than one, which suggest a carry.

    /// Returns the number of counting steps in the more frequent direction.
    std::size_t steps() const { return std::max(up, down); }
};

/// Returns the statistics for the digit on `common`.
counting counting_of(const layout& chosen, unsigned common);

/// Sorts the digits on the assumption that they belong to a counter or a clock: the more often a
/// digit changes, the further right it goes. Digits that change equally often follow the order of
/// their pins. Returns the number of digits, counted from the right, whose position is determined
/// by how often they change.
std::size_t order_by_carries(layout& chosen);

} // namespace tm16sim::wiring
