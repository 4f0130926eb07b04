#pragma once

#include "tm16sim/avr/core.hpp"

#include <cstdint>

namespace tm16sim::avr {

/// The bytes of the data space that one instruction reads or writes.
struct data_access {
    std::uint32_t address = 0;
    std::uint32_t size = 0; ///< It is 0 if the instruction uses only the working registers.
    bool writes = false;
};

/// Returns the access that the core's next instruction will make.
data_access next_access(const core& cpu);

} // namespace tm16sim::avr
