#pragma once

#include <tm16xx/board/tc8168_chips.hpp>

namespace tm16xx::detail {

inline constexpr std::uint32_t all_stages = (1U << tc8168_descriptor::stages) - 1;

/// Returns the contents of the shift register after a rising CLK edge.
constexpr std::uint32_t shifted(std::uint32_t stages, bool data) {
    return (stages << 1U | (data ? 1U : 0U)) & all_stages;
}

/// Returns the last stage of the shift register, which drives the serial output pin UL.
constexpr bool last_stage(std::uint32_t stages) {
    return (stages >> (tc8168_descriptor::stages - 1) & 1U) != 0;
}

constexpr tc8168_state all_off(const tc8168_descriptor& chip) {
    return {chip.active_low & all_stages, chip.active_low & all_stages};
}

/// Tells which D (segment) and C (common) pins a value of the output latch turns on.
class tc8168_outputs {
public:
    constexpr tc8168_outputs(const tc8168_descriptor& chip, std::uint32_t latch)
        : on_{latch ^ chip.active_low} {}

    constexpr bool segment(unsigned n) const { return (on_ >> n & 1U) != 0; }
    constexpr bool common(unsigned n) const { return segment(tc8168_descriptor::first_common + n); }

private:
    std::uint32_t on_;
};

} // namespace tm16xx::detail
