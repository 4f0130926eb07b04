#pragma once

#include "tests/differential/variants.hpp"

#include <bitset>
#include <chrono>
#include <optional>
#include <vector>

namespace reference {

using ns = std::chrono::nanoseconds;
using bytes = std::vector<std::uint8_t>;

/// A set of keys, indexed by KS line and then by K line. Both indices start at 0.
using key_grid = std::array<std::bitset<4>, 10>;

/// The ways in which a host can let a wire go high.
enum class high_by { release, pull_up, drive };

/// The levels that the host drives. A true value can also mean that the wire is released.
struct host_pins {
    bool stb = true;
    bool clk = true;
    bool dio = true;
    high_by clk_by = high_by::release; ///< Only two-wire sequences change `clk_by` and `dio_by`.
    high_by dio_by = high_by::release;
};

/// The lines that are high once current has spread through the closed keys.
struct matrix_lines {
    unsigned seg = 0;
    unsigned k = 0;
};

struct finished_frame {
    ns start{};
    ns end{};
    bytes written;
    bytes read; ///< The bits that the chip drove at each rising CLK edge, even if they were stale.
};

/// Returns the time of an oscillator cycle since the start of the scan, to the nearest nanosecond.
ns time_of_cycle(const variant& chip, std::int64_t cycle);

/// The oracle for the three-wire chips. It models a chip and its key matrix with counters that step
/// on every oscillator cycle. It is slow but simple, does not use SystemC, and shares no code with
/// the library.
class chip {
public:
    /// The state that a power cycle resets.
    struct registers {
        ns scan_start{};
        std::int64_t cycles = 0; ///< The number of cycles since scan_start.
        unsigned cycle = 0;      ///< The cycle within the current slot.
        unsigned slot = 0;       ///< The slot within the scan period. The key slot comes last.
        unsigned first_ks = 0;   ///< The first KS line that this scan period pulses.

        std::array<std::uint8_t, 16> ram{};
        unsigned address = 0;
        bool fixed_address = false;
        unsigned grids = 0;
        unsigned segments = 0;
        bool display_on = false;
        unsigned duty = 1;
        bool key_scan_on = true;

        // The three slot_ members are sampled at the start of each slot.
        unsigned slot_word = 0;
        unsigned slot_duty = 0;
        bool slot_scans_keys = false;
        key_grid sampled{};
        key_grid latched{};

        unsigned seg = 0; ///< The outputs that conduct. Bit 0 is SEG1, or GRID1.
        unsigned grid = 0;
        bool pulls_dio = false;
        std::optional<ns> dio_flips_at;

        std::optional<finished_frame> frame; ///< The transaction that is in progress.
        unsigned shift = 0;
        unsigned bits = 0;
        std::optional<bytes> reply; ///< The key bytes, from a read command until STB rises.
        unsigned reply_bits_sent = 0;
    };

    explicit chip(const setup& instance);

    ns now() const { return now_; }
    const registers& state() const { return r_; }
    const host_pins& pins() const { return pins_; }
    bool dio_wire() const { return pins_.dio && !r_.pulls_dio; }
    matrix_lines matrix() const;

    /// Advances to the next oscillator cycle or change of DIO, and returns true. If that event is
    /// after `limit`, this advances only to `limit` and returns false.
    bool step(ns limit);
    void run_to(ns time);

    /// Runs one oscillator cycle.
    void tick();

    /// Applies new levels from the host. If they end a transaction of at least one byte, this
    /// returns that transaction.
    std::optional<finished_frame> drive(const host_pins& next);
    void set_key(unsigned ks, unsigned k, bool closed) { closed_.at(ks)[k] = closed; }
    void power_cycle();

private:
    void restart_scan();
    void end_slot();
    void begin_slot();
    void drive_outputs();

    void clk_rose();
    void clk_fell();
    void command(unsigned byte);
    void store(std::uint8_t byte);
    bytes key_bytes() const;
    std::optional<finished_frame> reset_interface();

    setup setup_;
    ns now_{};
    host_pins pins_;
    key_grid closed_{};
    registers r_;
};

} // namespace reference
