#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace tm16sim::stm32 {

/// The state of a timer's prescaler, counter and compare channels, as a copyable value. The
/// function advance() does not step through single ticks, but jumps straight to each overflow or
/// compare match. A timer is brought up to date only when the firmware accesses it, an input
/// changes or an interrupt is due.
struct timer_counter {
    /// The values of PSC, ARR, RCR and the CCRs. An update event copies them from `preloaded` to
    /// `current`.
    struct limits {
        std::uint32_t prescaler = 0;
        std::uint32_t top = 0;
        std::uint32_t repeats = 0;
        /// The compare values. An entry is empty if the channel is an input or does not exist.
        std::array<std::optional<std::uint32_t>, 4> compares{};
    };

    static constexpr std::uint32_t update_flag = 1;

    // The following members hold the settings of CR1.
    bool is_enabled = false;
    bool counts_down = false;
    bool stops_at_update = false;
    bool skips_updates = false;
    /// The CMS field, where 0 means edge-aligned. In the centre-aligned modes, a compare match sets
    /// its flag while counting down if bit 0 is set, and while counting up if bit 1 is set.
    unsigned centre_mode = 0;

    limits preloaded;
    limits current; ///< The values in effect. `current.repeats` is the repetition counter.
    std::uint32_t max_count = 0xFFFF;
    std::uint32_t count = 0;
    std::uint64_t phase = 0; ///< The prescaler's count.
    std::uint32_t flags = 0; ///< The status flags, in the layout of SR.

    bool runs() const { return is_enabled && current.top != 0; }
    /// Returns the number of timer clock ticks until the next overflow, underflow or compare match.
    std::uint64_t ticks_to_event() const;
    void advance(std::uint64_t ticks);
    /// Reinitialises the counter as the UG bit does, but does not set the update flag.
    void restart();

private:
    std::uint64_t steps_to_turn() const;
    std::uint64_t steps_to_event() const;
    void turn();
    void compare();
};

} // namespace tm16sim::stm32
