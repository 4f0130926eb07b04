#pragma once

#include "tests/differential/sequence.hpp"

#include <tm16xx/time.hpp>

namespace differential {

/// The things that a test can observe. For a group of pins, bit 0 is the first pin, and a 1 means
/// that the pin is on.
enum class channel {
    // These channels record levels, as they have settled after all delta cycles.
    stb,
    clk,
    dio,
    dio_pulled, ///< Is 1 while the chip pulls DIO low.
    seg,
    seg_joined, ///< The SEG lines at the LEDs, including lines that pressed keys connect.
    grid,
    k,
    // These channels record events. The next three after `dio_sample` are recorded at the start
    // time of their bus access.
    dio_sample,
    byte_read,
    access_time,
    acknowledged,
    latch_change,
    /// Records each transaction at its end time. The values are its duration in ns, each written
    /// byte, and 0x100 plus each byte that was read.
    frame,
    // These channels are recorded at each `look` step.
    ram,
    control, ///< The display settings, the address, and the fixed-address flag.
    key_latch,
    brightness, ///< The brightness of each LED, grid by grid, in brightness_units.
    count
};

/// The value that represents full brightness. With this scale, every brightness is a whole number
/// for scans of up to ten slots.
inline constexpr unsigned brightness_units = 16 * 2520;
inline constexpr unsigned leds_per_grid = 16;

/// The recorded behaviour of one model during one sequence.
class record {
public:
    void level(channel lines, tm16xx::picoseconds at, std::uint64_t value);
    void event(channel kind, tm16xx::picoseconds at, std::uint64_t value);
    /// Records a change of the key latch. Two changes at the same instant count as one, because an
    /// interrupt handler may run only once for both.
    void latch_change(tm16xx::picoseconds at);
    void frame(tm16xx::picoseconds start, tm16xx::picoseconds end, const bytes& written,
               const bytes& read);
    void control(tm16xx::picoseconds at, std::initializer_list<std::uint64_t> values);

    /// Describes the first difference on a channel, with times counted from `origin`.
    std::optional<std::string> differs_from(const record& expected, channel which, ns origin) const;

    /// Clears the record, but keeps the current levels as the initial levels at the time `origin`.
    void restart(ns origin);

private:
    struct entry {
        tm16xx::picoseconds at;
        std::uint64_t value;
        bool operator==(const entry& other) const { return at == other.at && value == other.value; }
    };

    std::array<std::vector<entry>, static_cast<std::size_t>(channel::count)> entries_;
};

/// Plays a sequence that begins at `origin` into the oracle, and adds the results to `seen`.
void predict(const reference::setup& setup, const sequence& run, ns origin, record& seen);

} // namespace differential
