#pragma once

#include "tm16sim/cortex_m/nvic.hpp"

#include <cstdint>

namespace tm16sim::cortex_m {

/// The SysTick timer. It does no work on each tick. Instead it calculates the count when the
/// firmware reads it, and schedules a callback for the next time that the count reaches zero.
class system_tick {
public:
    system_tick(cycle_clock& clock, nvic& exceptions) : clock_{clock}, exceptions_{exceptions} {}

    void reset();

    /// Returns SYST_CSR, SYST_RVR or SYST_CVR, with no side effect.
    std::uint32_t peek(std::uint32_t offset) const;
    /// Clears COUNTFLAG, which is the side effect of reading SYST_CSR.
    void clear_count_flag();
    /// Writes SYST_CSR, SYST_RVR or SYST_CVR. `mask` selects the bytes that are written.
    void write(std::uint32_t offset, std::uint32_t mask, std::uint32_t value);

private:
    /// Returns the number of core cycles in one tick of the counter.
    cycles period() const;
    std::uint32_t count() const;
    void restart(std::uint32_t from);
    void wrap();

    cycle_clock& clock_;
    nvic& exceptions_;
    std::uint32_t control_ = 0;
    std::uint32_t reload_ = 0;
    std::uint32_t start_ = 0; ///< The counter's value at the cycle `since_`.
    cycles since_ = 0;
    cycle_clock::alarm alarm_{clock_, [this] { wrap(); }};
};

} // namespace tm16sim::cortex_m
