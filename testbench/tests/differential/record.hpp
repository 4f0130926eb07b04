#pragma once

#include "tests/differential/sequence.hpp"

#include <tm16xx/time.hpp>

namespace differential {

/// What can be watched. On a set of lines, bit 0 is the first and 1 means conducting.
enum class channel {
    // Levels, as they have settled at the end of an instant.
    stb,
    clk,
    dio,
    dio_pulled, ///< By the chip.
    seg,
    seg_joined, ///< As the LEDs get them.
    grid,
    k,
    // Events.
    dio_sample,
    byte_read,    ///< At the start of its access.
    access_time,  ///< Likewise.
    acknowledged, ///< Likewise.
    latch_change,
    frame,   ///< At its end: its length in ns, its written bytes, and 0x100 + each read byte.
    ram,     ///< This and the next three at each look.
    control, ///< The display's settings, then the address and whether it is fixed.
    key_latch,
    brightness, ///< Of each LED, grid by grid, in brightness_units.
    count
};

/// Brightness is rounded to these units. They are exact for scans of up to ten slots.
inline constexpr unsigned brightness_units = 16 * 2520;
inline constexpr unsigned leds_per_grid = 16;

/// All that one model was seen to do.
class record {
public:
    void level(channel lines, tm16xx::picoseconds at, std::uint64_t value);
    void event(channel kind, tm16xx::picoseconds at, std::uint64_t value);
    /// Two changes at one instant count as one, since an interrupt handler may see either.
    void latch_change(tm16xx::picoseconds at);
    void frame(tm16xx::picoseconds start, tm16xx::picoseconds end, const bytes& written,
               const bytes& read);
    void control(tm16xx::picoseconds at, std::initializer_list<std::uint64_t> values);

    /// Describes the first difference on a channel, with times counted from `origin`.
    std::optional<std::string> differs_from(const record& expected, channel which, ns origin) const;

    /// Forgets all but the present levels, which now date from `origin`.
    void restart(ns origin);

private:
    struct entry {
        tm16xx::picoseconds at;
        std::uint64_t value;
        bool operator==(const entry& other) const { return at == other.at && value == other.value; }
    };

    std::array<std::vector<entry>, static_cast<std::size_t>(channel::count)> entries_;
};

/// Plays a sequence that begins at `origin` into the oracle, and adds what that does to `seen`.
void predict(const reference::setup& setup, const sequence& run, ns origin, record& seen);

} // namespace differential
