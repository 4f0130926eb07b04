#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace tm16sim::stm32 {

/// A timer's prescaler, counter and comparators as a value. It crosses any stretch of time from one
/// event to the next, so a timer costs nothing while nobody looks at it.
struct timer_counter {
    /// The values that an update event makes current.
    struct limits {
        std::uint32_t prescaler = 0;
        std::uint32_t top = 0;
        std::uint32_t repeats = 0;
        /// A channel that captures, or that the timer lacks, has no value.
        std::array<std::optional<std::uint32_t>, 4> compares{};
    };

    static constexpr std::uint32_t update_flag = 1;

    // What CR1 says.
    bool is_enabled = false;
    bool counts_down = false;
    bool stops_at_update = false;
    bool skips_updates = false;
    /// CMS: 0 is edge-aligned. Bit 0 lets a match count on the way down, and bit 1 on the way up.
    unsigned centre_mode = 0;

    limits preloaded;
    limits current; ///< Its `repeats` counts down.
    std::uint32_t max_count = 0xFFFF;
    std::uint32_t count = 0;
    std::uint64_t phase = 0; ///< The prescaler's count.
    std::uint32_t flags = 0; ///< As in SR.

    bool runs() const { return is_enabled && current.top != 0; }
    /// Returns the ticks of the timer's clock until the counter next turns round or matches.
    std::uint64_t ticks_to_event() const;
    void advance(std::uint64_t ticks);
    /// Does what the UG bit does, except for setting the update flag.
    void restart();

private:
    std::uint64_t steps_to_turn() const;
    std::uint64_t steps_to_event() const;
    void turn();
    void compare();
};

} // namespace tm16sim::stm32
