#pragma once

#include "tests/differential/record.hpp"
#include "tests/differential/two_wire/variants.hpp"

namespace differential::two_wire {

/// Plays a sequence that begins at `origin` into the two-wire oracle, and returns the results.
record expected_of(const reference::two_wire::setup& setup, const sequence& run, ns origin);

} // namespace differential::two_wire
