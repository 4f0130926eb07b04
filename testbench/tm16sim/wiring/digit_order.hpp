#pragma once

#include "tm16sim/wiring/line_matrix.hpp"

namespace tm16sim::wiring {

/// A different one of its `commons` for each digit, in the pins' order if that is possible. Empty
/// if there is no such choice.
std::vector<unsigned> choose_commons(const std::vector<unsigned>& commons);

/// Of its commons, those that each digit has in some such choice.
std::vector<unsigned> usable_commons(const std::vector<unsigned>& commons);

/// How a common's numerals follow each other.
struct counting {
    std::size_t changes = 0;
    std::size_t up = 0;    ///< By one, or over to zero.
    std::size_t down = 0;  ///< By one, or under zero.
    std::size_t wraps = 0; ///< Changes by more than one, which carry.

    std::size_t steps() const { return std::max(up, down); }
};

counting counting_of(const layout& chosen, unsigned common);

/// Sorts the digits as those of a counter or clock: the more often one changes, the further right
/// it is. Where that leaves a choice, it goes on in the pins' order. Returns how many digits, from
/// the right, the carries place.
std::size_t order_by_carries(layout& chosen);

} // namespace tm16sim::wiring
